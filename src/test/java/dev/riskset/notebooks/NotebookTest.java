package dev.riskset.notebooks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.testing.Generated;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class NotebookTest {
    @Test
    void theZeppelinNotebooksAreThoseOfTheSource() throws IOException {
        assertThat(Notebook.all())
                .hasSize(3)
                .allSatisfy(notebook ->
                        Generated.check(Path.of("notebooks/zeppelin", notebook.name() + ".zpln"), notebook.zeppelin()));
    }
}
