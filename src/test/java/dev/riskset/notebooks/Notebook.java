package dev.riskset.notebooks;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** A notebook, whose one source is in Databricks' format. Those for Zeppelin and Jupyter are made from it. */
public record Notebook(String name, Language language, List<Cell> cells) {
    /** What Databricks has built in. Zeppelin heeds its marks only at the start of a line. */
    private static final Cell DISPLAY = new Cell(false, """
            def display(rows: org.apache.spark.sql.Dataset[_]): Unit = z.show(rows)
            def displayHTML(html: String): Unit = println("\\n%html " + html.replace("\\n", " ") + "\\n%text")""");

    /** Jupyter has no cells of SQL. */
    private static final Cell SQL_IN_PYTHON = new Cell(false, """
            import riskset


            def sql(statements: str) -> None:
                *commands, query = statements.split(";\\n")
                for command in commands:
                    riskset.session().sql(command)
                riskset.session().sql(query).show()""");

    enum Language {
        SCALA("//", "%spark"),
        PY("#", "%spark.pyspark"),
        SQL("--", "%spark.sql");

        private final String comment;
        private final String interpreter;

        Language(String comment, String interpreter) {
            this.comment = comment;
            this.interpreter = interpreter;
        }
    }

    record Cell(boolean isProse, String text) {}

    public static List<Notebook> all() throws IOException {
        List<Notebook> all = new ArrayList<>();
        try (Stream<Path> sources = Files.list(Path.of("notebooks/databricks"))) {
            for (Path source : sources.sorted().toList()) {
                String[] name = source.getFileName().toString().split("\\.", 2);
                Language language = Language.valueOf(name[1].toUpperCase(Locale.ROOT));
                all.add(new Notebook(name[0], language, cells(Files.readString(source), language.comment)));
            }
        }
        return all;
    }

    private static List<Cell> cells(String source, String comment) {
        String prose = comment + " MAGIC %md\n";
        return Stream.of(source.replace(comment + " Databricks notebook source", "")
                        .split(comment + " COMMAND -+", -1))
                .map(String::strip)
                .map(text ->
                        new Cell(text.startsWith(prose), text.replace(prose, "").replace(comment + " MAGIC ", "")))
                .toList();
    }

    /** The cells of Scala that run, as Zeppelin has them. */
    List<String> code() {
        return with(DISPLAY).stream()
                .filter(cell -> !cell.isProse)
                .map(Cell::text)
                .toList();
    }

    /** With a cell after the title. */
    private List<Cell> with(Cell preamble) {
        List<Cell> all = new ArrayList<>(cells);
        all.add(1, preamble);
        return all;
    }

    String zeppelin() {
        List<Map<String, Object>> paragraphs = new ArrayList<>();
        for (Cell cell : language == Language.SCALA ? with(DISPLAY) : cells) {
            paragraphs.add(Map.of(
                    "id",
                    "paragraph_" + name + "_" + paragraphs.size(),
                    "text",
                    (cell.isProse ? "%md" : language.interpreter) + "\n" + cell.text,
                    "config",
                    Map.of("editorHide", cell.isProse),
                    "status",
                    "READY"));
        }
        return json(Map.of(
                "name",
                "Riskset/" + name,
                "defaultInterpreterGroup",
                "spark",
                "version",
                "0.12.0",
                "paragraphs",
                paragraphs));
    }

    String jupyter() {
        List<Map<String, Object>> made = new ArrayList<>();
        for (Cell cell : language == Language.SQL ? with(SQL_IN_PYTHON) : cells) {
            boolean isSql = language == Language.SQL && !cell.isProse && !cell.equals(SQL_IN_PYTHON);
            String text = isSql ? "sql(\"\"\"\n" + cell.text + "\"\"\")" : cell.text;
            Map<String, Object> own = new HashMap<>(Map.of(
                    "id",
                    "cell-" + made.size(),
                    "cell_type",
                    cell.isProse ? "markdown" : "code",
                    "metadata",
                    Map.of(),
                    "source",
                    text.split("(?<=\n)", -1)));
            if (!cell.isProse) {
                own.put("execution_count", null);
                own.put("outputs", List.of());
            }
            made.add(own);
        }
        Map<String, String> kernel = Map.of("name", "python3", "display_name", "Python 3", "language", "python");
        return json(
                Map.of("cells", made, "metadata", Map.of("kernelspec", kernel), "nbformat", 4, "nbformat_minor", 5));
    }

    private static String json(Map<String, Object> notebook) {
        return new ObjectMapper()
                        .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
                        .valueToTree(notebook)
                        .toPrettyString()
                + "\n";
    }
}
