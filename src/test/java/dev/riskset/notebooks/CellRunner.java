package dev.riskset.notebooks;

import java.io.IOException;
import java.util.stream.Stream;

/** Runs every cell of the Scala notebooks in Scala's interpreter, as both notebook servers do, and ends with 1 if one fails. */
public final class CellRunner {
    private static final String SESSION = """
            val spark = org.apache.spark.sql.SparkSession.builder().master("local[2]").config("spark.driver.host", "127.0.0.1")
              .config("spark.ui.enabled", false).config("spark.sql.shuffle.partitions", 2).getOrCreate()
            // As in Zeppelin, a table ends in a mark without a line break.
            object z { def show(rows: org.apache.spark.sql.Dataset[_]): Unit = { require(rows.collectAsList().size > 0); print("%text ") } }""";

    private CellRunner() {}

    public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
        for (Notebook notebook : Notebook.all()) {
            if (notebook.language() != Notebook.Language.SCALA) {
                continue;
            }
            Object interpreter = interpreter();
            for (String cell :
                    Stream.concat(Stream.of(SESSION), notebook.code().stream()).toList()) {
                Object status = interpreter
                        .getClass()
                        .getMethod("interpret", String.class)
                        .invoke(interpreter, cell);
                if (!status.toString().equals("Success")) {
                    System.out.println(notebook.name() + " failed in: " + cell);
                    System.exit(1);
                }
            }
            System.out.println(notebook.name() + " ran");
        }
        System.exit(0);
    }

    /** By reflection, since Scala 2.12 and 2.13 construct it differently. */
    private static Object interpreter() throws ReflectiveOperationException {
        Class<?> type = Class.forName("scala.tools.nsc.Settings");
        Object settings = type.getConstructor().newInstance();
        type.getMethod("processArgumentString", String.class).invoke(settings, "-usejavacp");
        Class<?> main = Class.forName("scala.tools.nsc.interpreter.IMain");
        try {
            return main.getConstructor(type).newInstance(settings);
        } catch (NoSuchMethodException onScala213) {
            Object reporter = Class.forName("scala.tools.nsc.interpreter.shell.ReplReporterImpl")
                    .getConstructor(type)
                    .newInstance(settings);
            return main.getConstructor(type, Class.forName("scala.tools.nsc.interpreter.ReplReporter"))
                    .newInstance(settings, reporter);
        }
    }
}
