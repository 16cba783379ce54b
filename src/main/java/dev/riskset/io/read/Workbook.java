package dev.riskset.io.read;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Lazily;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Notation;
import dev.riskset.engine.block.Sample;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;

/**
 * A sheet of an Excel workbook, whose cells are read as the text that would spell them without doubt.
 *
 * @param skip the number of rows above the header
 * @param width the number of columns; cells beyond are notes in the margin
 */
record Workbook(int sheet, long skip, int width, boolean decimalComma) implements Grid {
    static final long MOST_BYTES = 100L << 20;

    private static final int SAMPLE_ROWS = 20_000;

    /** What is left of a number format without its literal text, colours and locale. */
    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.");

    static Sample detect(InputStream file, ReadOptions options, Findings findings) throws IOException {
        ReadableWorkbook book = open(file);
        Sheet sheet = sheet(book, options.given(ReadOptions.SHEET));
        boolean comma =
                options.given(ReadOptions.DECIMAL).map(ReadOptions::notation).orElse(null) == Notation.COMMA;
        long above = options.given(ReadOptions.SKIP).orElse(0L);
        List<Row> first = readable(() -> rows(sheet).limit(SAMPLE_ROWS).toList());
        int width = first.stream().mapToInt(row -> row.getCellCount()).max().orElse(0);
        List<Line> rows = Lazily.toList(new Workbook(sheet.getIndex(), above, width, comma).lines(first.stream()));
        int titles = options.given(ReadOptions.SKIP).isPresent()
                ? 0
                : HeaderSearch.in(rows.stream().limit(HeaderSearch.ROWS).toList())
                        .index();
        long skip = titles == 0 ? above : rows.get(titles - 1).end();
        findings.found("sheet", sheet.getName());
        findings.found("skip", skip);
        return new Sample(
                new Workbook(sheet.getIndex(), skip, width, comma),
                rows.subList(titles, rows.size()),
                first.size() < SAMPLE_ROWS,
                Separator.COMMA);
    }

    private static Sheet sheet(ReadableWorkbook book, Optional<String> wanted) {
        List<Sheet> sheets = book.getSheets().toList();
        List<String> names = sheets.stream().map(Sheet::getName).toList();
        String name = wanted.orElse("");
        return sheets.stream()
                .filter(sheet -> wanted.isEmpty()
                        ? !String.valueOf(sheet.getVisibility()).contains("HIDDEN")
                        : sheet.getName().equalsIgnoreCase(name))
                .findFirst()
                .or(() -> sheets.stream()
                        .filter(sheet -> name.equals(Integer.toString(sheet.getIndex() + 1)))
                        .findFirst())
                .orElseThrow(() -> new InputException("it has no sheet '" + name + "'; " + Words.suggest(name, names)));
    }

    @Override
    public Iterator<Line> lines(InputStream file) throws IOException {
        Iterator<Line> lines = lines(rows(open(file).getSheet(sheet).orElseThrow()));
        return Lazily.generate(() -> readable(() -> lines.hasNext() ? Optional.of(lines.next()) : Optional.empty()));
    }

    private Iterator<Line> lines(Stream<Row> rows) {
        return rows.filter(row -> row.getRowNum() > skip)
                .map(row -> {
                    List<String> cells = IntStream.range(0, width)
                            .mapToObj(
                                    j -> row.getOptionalCell(j).map(this::text).orElse(""))
                            .toList();
                    return new Line(row.getRowNum(), cells, "row " + row.getRowNum(), null);
                })
                .filter(line -> !line.isBlank())
                .iterator();
    }

    private String text(Cell cell) {
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return Line.trim(cell.getType() == CellType.ERROR ? cell.getRawValue() : cell.getText());
        }
        if (isDate(cell) && number.doubleValue() >= 1 && number.doubleValue() < 3e6) {
            return cell.asDate().toLocalDate().toString();
        }
        String plain = Words.number(number.doubleValue());
        return decimalComma ? plain.replace('.', ',') : plain;
    }

    private static boolean isDate(Cell cell) {
        int builtIn = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        String format = LITERAL.matcher(Objects.requireNonNullElse(cell.getDataFormatString(), ""))
                .replaceAll("");
        return (builtIn >= 14 && builtIn <= 17) || builtIn == 22 || format.matches("(?is).*[dy].*");
    }

    private static ReadableWorkbook open(InputStream file) throws IOException {
        byte[] bytes = file.readNBytes((int) MOST_BYTES + 1);
        InputException.check(bytes.length <= MOST_BYTES, "a workbook may have up to 100 MB; save the sheet as CSV");
        return readable(() -> new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, false)));
    }

    private static Stream<Row> rows(Sheet sheet) {
        return readable(sheet::openStream);
    }

    /** The library meets a damaged file with whatever exception its parsers throw. */
    private static <R> R readable(Callable<R> reading) {
        try {
            return reading.call();
        } catch (Exception failure) {
            throw new InputException(
                    "it is not a readable .xlsx workbook (" + Words.firstLine(failure) + "); save it again, or as CSV",
                    failure);
        }
    }
}
