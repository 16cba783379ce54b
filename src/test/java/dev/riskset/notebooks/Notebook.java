package dev.riskset.notebooks;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A notebook, whose one source is in Databricks' format. The Zeppelin one is made from it. */
public record Notebook(String name, List<String> cells) {
    private static final String MARKDOWN = "// MAGIC %md";

    /** What Databricks has built in. */
    private static final String DISPLAY = """
            def display(rows: org.apache.spark.sql.Dataset[_]): Unit = z.show(rows)
            def displayHTML(html: String): Unit = println("%html " + html.replace("\\n", " ") + "\\n%text")""";

    public static List<Notebook> all() throws IOException {
        List<Notebook> all = new ArrayList<>();
        try (Stream<Path> sources = Files.list(Path.of("notebooks/databricks"))) {
            for (Path source : sources.sorted().toList()) {
                String text = Files.readString(source).replace("// Databricks notebook source", "");
                all.add(new Notebook(
                        source.getFileName().toString().replace(".scala", ""),
                        Stream.of(text.split("// COMMAND -+", -1))
                                .map(String::strip)
                                .toList()));
            }
        }
        return all;
    }

    /** The cells that run, as Zeppelin has them. */
    List<String> code() {
        return Stream.concat(Stream.of(DISPLAY), cells.stream().filter(cell -> !cell.startsWith(MARKDOWN)))
                .toList();
    }

    String zeppelin() {
        List<Map<String, Object>> paragraphs = new ArrayList<>();
        for (String cell : Stream.of(cells.subList(0, 1), List.of(DISPLAY), cells.subList(1, cells.size()))
                .flatMap(List::stream)
                .toList()) {
            boolean prose = cell.startsWith(MARKDOWN);
            paragraphs.add(new TreeMap<>(Map.of(
                    "id",
                    "paragraph_" + name + "_" + paragraphs.size(),
                    "text",
                    prose ? cell.replace("// MAGIC ", "") : "%spark\n" + cell,
                    "config",
                    Map.of("editorHide", prose),
                    "status",
                    "READY")));
        }
        return new ObjectMapper()
                        .valueToTree(new TreeMap<>(Map.of(
                                "name",
                                "Riskset/" + name,
                                "defaultInterpreterGroup",
                                "spark",
                                "version",
                                "0.12.0",
                                "paragraphs",
                                paragraphs)))
                        .toPrettyString()
                + "\n";
    }
}
