package dev.riskset.io.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.engine.pass.Scope;
import dev.riskset.testing.Sparks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParsesTest {
    @Test
    void stepsThatReadAFileAlikeShareOneParse(@TempDir Path folder) throws IOException {
        Path file = Files.write(
                folder.resolve("rows.zip"), Reading.zip(Map.of("rows.csv", "g,x\na,1\n,2\n".getBytes(UTF_8))));
        Sparks.under("rdd", () -> {
            int before = Sparks.SPARK.sparkContext().getPersistentRDDs().size();
            try (Scope scope = new Scope(Sparks.SPARK)) {
                Parses parses = new Parses(scope);
                Function<String, String> table = option -> {
                    Findings findings = new Findings("input");
                    return new Reading(
                                    Inputs.read(
                                            Sparks.SPARK, file.toString(), Reading.options(option), findings, parses),
                                    findings)
                            .table();
                };
                assertThat(Stream.of("", "uses=x", "fill-down=g").map(table))
                        .containsExactly("g,x/a,1/,2", "g,x/a,1/,2", "g,x/a,1/a,2");
                assertThat(Sparks.SPARK.sparkContext().getPersistentRDDs().size())
                        .isEqualTo(before + 2);
            }
            return assertThat(Sparks.SPARK.sparkContext().getPersistentRDDs().size())
                    .isEqualTo(before);
        });
    }
}
