package dev.riskset.io.write;

import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Table;
import dev.riskset.io.Storage;
import java.io.Closeable;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.dhatim.fastexcel.Workbook;

/** The one workbook of a result: its notes, and then a sheet for each table. What no sheet can hold goes beside it as CSV. */
final class Xlsx implements Closeable {
    static final String FILE = "results.xlsx";

    private static final String NOTES = "Notes";
    private static final int LONGEST_NAME = 31;
    private static final int SHORTEST_STEP = 8;

    private final SparkSession spark;
    private final FileSystem files;
    private final Path folder;
    private final FSDataOutputStream out;
    private final Workbook book;
    private final NotesSheet notes;
    private final Map<String, Map<String, String>> sheetsByStep = new LinkedHashMap<>();

    /** Excel ignores case in the names of sheets. */
    private final Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

    Xlsx(SparkSession spark, FileSystem files, Path folder) throws IOException {
        this.spark = spark;
        this.files = files;
        this.folder = folder;
        out = files.create(new Path(folder, FILE));
        book = new Workbook(out, "Riskset", null);
        notes = new NotesSheet(book.newWorksheet(NOTES));
        // Excel keeps the second name for itself.
        taken.addAll(List.of(NOTES, "History"));
    }

    /** Adds a table, and gives a warning if the workbook does not hold all of it. */
    Optional<String> add(String step, String name, Table table, boolean guarded) throws IOException {
        String whole = step.isEmpty() ? name : step + "." + name;
        TableSheet content = new TableSheet(spark, table);
        Optional<String> shortfall = content.whyTooLarge();
        if (shortfall.isEmpty()) {
            String sheet = freeName(step, name);
            shortfall = content.write(book.newWorksheet(sheet));
            sheetsByStep.computeIfAbsent(step, first -> new LinkedHashMap<>()).put(name, sheet);
            notes.listSheet(sheet, step, name);
        }
        if (shortfall.isPresent()) {
            new Csv(guarded).write(spark, table, files, new Path(folder, whole + ".csv"));
            notes.listFile(whole + ".csv", step, name);
        }
        return shortfall.map(
                why -> "the table " + name + " " + why + "; all of it is in " + whole + ".csv beside " + FILE);
    }

    /** Adds a step to the notes. */
    void describe(String title, Result result, Map<String, String> options) {
        notes.describe(title, result, options);
    }

    /** The sheet of each table of a step. */
    Map<String, String> sheetsOf(String step) {
        return sheetsByStep.getOrDefault(step, Map.of());
    }

    /** Completes the file. */
    void finish() throws IOException {
        notes.write();
        book.finish();
        Storage.sync(out);
        out.close();
    }

    @Override
    public void close() throws IOException {
        out.close();
    }

    /** The step's name is shortened first, since the table's tells its sheets apart. */
    private String freeName(String step, String table) {
        String wanted = step.isEmpty()
                ? table
                : CellText.start(step, Math.max(SHORTEST_STEP, LONGEST_NAME - 1 - table.length())) + "." + table;
        String legal = wanted.replaceAll("[^\\p{L}\\p{N}_.-]", "_");
        String name = CellText.start(legal, LONGEST_NAME);
        for (int copy = 2; !taken.add(name); copy++) {
            String mark = "~" + copy;
            name = CellText.start(legal, LONGEST_NAME - mark.length()) + mark;
        }
        return name;
    }
}
