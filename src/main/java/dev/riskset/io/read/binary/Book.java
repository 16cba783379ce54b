package dev.riskset.io.read.binary;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;

/** An Excel workbook, whose cells are read as the text that would spell them without doubt. */
@Internal
public final class Book {
    private static final Damage DAMAGE = new Damage(".xlsx workbook");
    private static final int MOST_BYTES = 100 << 20;
    private static final long MOST_UNPACKED = 500L << 20;

    /** Sheets shrink to between a fifth and a thirtieth. */
    private static final int MOST_INFLATION = 100;

    private static final int MOST_MERGED = 1_000_000;

    /** What is left of a number format without its literal text, colours and locale. */
    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.");

    /** How a workbook spells what XML cannot hold, such as a carriage return. */
    private static final Pattern SPELLED = Pattern.compile("_x(\\p{XDigit}{4})_");

    /** The library would make room for as many cells as a longer one says. */
    private static final Pattern ADDRESS = Pattern.compile("\\$?[A-Za-z]{1,3}\\$?\\d+");

    private final Archive parts;
    private final List<Sheet> sheets;
    private final long strings;
    private final Map<Integer, List<CellRangeAddress>> merged = new HashMap<>();

    /** A row's number, from 1, and its cells up to the last that holds something. */
    public record Cells(int number, List<String> texts) {}

    private interface Visitor {
        void visit(XMLStreamReader element) throws IOException, XMLStreamException;
    }

    public Book(InputStream file) throws IOException {
        byte[] bytes = file.readNBytes(MOST_BYTES + 1);
        InputException.check(bytes.length <= MOST_BYTES, "a workbook may have up to 100 MB; save the sheet as CSV");
        parts = new Archive(new SeekableInMemoryByteChannel(bytes));
        InputException.check(
                parts.unpackedSize() <= Math.min(MOST_UNPACKED, MOST_BYTES + (long) MOST_INFLATION * bytes.length),
                "the workbook unpacks to over 500 MB, or to over a hundred times its size; save the sheet as CSV");
        // The library would not notice a part that is larger than listed.
        for (String part : parts.names()) {
            try (InputStream in = parts.open(part)) {
                in.transferTo(OutputStream.nullOutputStream());
            }
        }
        strings = DAMAGE.refusing(this::countStrings);
        sheets = DAMAGE.refusing(
                () -> new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, false))
                        .getSheets()
                        .toList());
    }

    public List<String> sheetNames() {
        return sheets.stream().map(sheet -> String.valueOf(sheet.getName())).toList();
    }

    public boolean isVisible(int sheet) {
        return !String.valueOf(sheets.get(sheet).getVisibility()).contains("HIDDEN");
    }

    /** The rows of a sheet, with at most {@code width} cells each. */
    public Iterator<Cells> rows(int sheet, int width, boolean decimalComma) {
        merged(sheet);
        Iterator<Row> rows =
                DAMAGE.refusing(() -> sheets.get(sheet).openStream().iterator());
        return DAMAGE.each(
                () -> rows.hasNext() ? Optional.of(cells(rows.next(), width, decimalComma)) : Optional.empty());
    }

    /** A sheet's merged ranges from the top down, counted from 0. They follow its rows, which are checked on the way. */
    public List<CellRangeAddress> merged(int sheet) {
        return merged.computeIfAbsent(
                sheet,
                index -> DAMAGE.refusing(() -> {
                    List<CellRangeAddress> ranges = new ArrayList<>();
                    boolean[] shared = {false};
                    scan(part(sheets.get(index)), element -> {
                        String name = element.getLocalName();
                        if (name.equals("c")) {
                            String address = element.getAttributeValue(null, "r");
                            Damage.unless(
                                    address == null || ADDRESS.matcher(address).matches(),
                                    "a cell lies outside the sheet");
                            shared[0] = "s".equals(element.getAttributeValue(null, "t"));
                        }
                        // The library would also make room for as many shared strings as a cell's number says.
                        if (name.equals("v") && shared[0]) {
                            String number = element.getElementText().strip();
                            Damage.unless(
                                    number.isEmpty() || Long.parseLong(number) < strings, "a cell's text is missing");
                        }
                        if (name.equals("mergeCell")) {
                            InputException.check(
                                    ranges.size() < MOST_MERGED,
                                    "it has over a million merged ranges; save the sheet as CSV");
                            ranges.add(CellRangeAddress.valueOf(element.getAttributeValue(null, "ref")));
                        }
                    });
                    ranges.sort(Comparator.comparingInt(CellRangeAddress::getFirstRow));
                    return ranges;
                }));
    }

    private long countStrings() throws IOException, XMLStreamException {
        long[] count = {0};
        for (String part : parts.names()) {
            if (part.matches("(?i).*strings\\d*\\.xml")) {
                scan(part, element -> count[0] += element.getLocalName().equals("si") ? 1 : 0);
            }
        }
        return count[0];
    }

    /** The name of the part that holds a sheet. */
    private String part(Sheet sheet) throws IOException, XMLStreamException {
        List<String> names = parts.names();
        List<String> targets = new ArrayList<>();
        for (String name : names) {
            if (name.matches("(?i)[^/]*/?_rels/[^/]+\\.rels")) {
                String folder = name.substring(0, name.lastIndexOf('/') - "_rels".length());
                scan(name, link -> {
                    if (sheet.getId().equals(link.getAttributeValue(null, "Id"))) {
                        String target = link.getAttributeValue(null, "Target");
                        targets.add(target.startsWith("/") ? target.substring(1) : folder + target);
                    }
                });
            }
        }
        return names.stream()
                .filter(name -> targets.stream().anyMatch(name::equalsIgnoreCase))
                .findFirst()
                .orElseThrow(() -> new IOException("a sheet is missing"));
    }

    private void scan(String part, Visitor element) throws IOException, XMLStreamException {
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try (InputStream in = parts.open(part)) {
            XMLStreamReader xml = factory.createXMLStreamReader(in);
            while (xml.hasNext()) {
                if (xml.next() == XMLStreamConstants.START_ELEMENT) {
                    element.visit(xml);
                }
            }
        }
    }

    private static Cells cells(Row row, int width, boolean decimalComma) {
        List<String> texts = new ArrayList<>();
        for (int j = 0; j < Math.min(width, row.getCellCount()); j++) {
            Cell cell = row.getCell(j);
            String text = cell == null ? "" : text(cell, decimalComma);
            if (!text.isBlank()) {
                while (texts.size() < j) {
                    texts.add("");
                }
                texts.add(text);
            }
        }
        return new Cells(row.getRowNum(), texts);
    }

    private static String text(Cell cell, boolean decimalComma) {
        if (!(cell.getValue() instanceof BigDecimal number)) {
            String text = Objects.toString(cell.getType() == CellType.ERROR ? cell.getRawValue() : cell.getText(), "");
            return SPELLED.matcher(text)
                    .replaceAll(
                            code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
        }
        if (isDate(cell) && number.doubleValue() >= 1 && number.doubleValue() < 3e6) {
            return Moments.text(cell.asDate());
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
}
