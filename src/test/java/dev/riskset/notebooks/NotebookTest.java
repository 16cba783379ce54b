package dev.riskset.notebooks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.testing.Generated;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class NotebookTest {
    @Test
    void theNotebooksAreThoseOfTheSource() throws IOException {
        assertThat(Notebook.all()).hasSize(7);
        for (Notebook notebook : Notebook.all()) {
            Generated.check(Path.of("notebooks/zeppelin", notebook.name() + ".zpln"), notebook.zeppelin());
            if (notebook.language() != Notebook.Language.SCALA) {
                Generated.check(Path.of("notebooks/jupyter", notebook.name() + ".ipynb"), notebook.jupyter());
            }
        }
    }
}
