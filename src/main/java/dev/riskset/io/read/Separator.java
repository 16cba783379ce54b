package dev.riskset.io.read;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.LineFault;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What stands between the cells of a line, and how lines are split at it.
 *
 * @param positions where the cells stand instead, in lines of fixed widths
 */
record Separator(String mark, @Nullable Positions positions) implements Serializable {
    /** Runs of spaces and tabs. */
    static final Separator SPACES = new Separator(" ");

    /** A file of one column. */
    static final Separator NONE = new Separator("\u001F");

    static final Separator COMMA = new Separator(",");
    static final Separator SEMICOLON = new Separator(";");
    static final Separator TAB = new Separator("\t");
    static final Separator BAR = new Separator("|");

    private static final Map<String, Separator> NAMED =
            Map.of("comma", COMMA, "semicolon", SEMICOLON, "tab", TAB, "bar", BAR, "space", SPACES, "none", NONE);
    private static final Pattern WORD = Pattern.compile("\"((?:[^\"]++|\"\")*+)\"(?!\\S)|\\S++");
    private static final int MOST_CELLS = 20_000;

    private enum Quote {
        CLOSED,
        OPEN,
        /** Closed in the middle of a cell. */
        STRAY
    }

    Separator(String mark) {
        this(mark, null);
    }

    static Separator named(String text) {
        String name =
                switch (text) {
                    case "\\t" -> "tab";
                    case "spaces", "whitespace" -> "space";
                    case "pipe" -> "bar";
                    default -> text;
                };
        InputException.check(
                NAMED.containsKey(name) || name.matches("[^\"\\r\\n\\x00\\p{Alnum}]{1,4}"),
                "delimiter: give the character between cells, or one of " + Words.some(new TreeSet<>(NAMED.keySet())));
        return NAMED.getOrDefault(name, new Separator(name));
    }

    /** Whether every cell ends at one byte of ASCII. */
    boolean isOneByte() {
        return positions == null && !equals(SPACES) && mark.length() == 1 && mark.charAt(0) < Byte.MAX_VALUE;
    }

    /** The rows that lines make, but for blank ones. A quoted cell may go on over several lines. */
    Iterator<Line> split(Iterator<String> lines) {
        Function<String, List<String>> cells =
                positions != null ? positions::cells : equals(SPACES) ? Separator::words : parser();
        long[] read = {0};
        return Iterators.generate(() -> {
            while (lines.hasNext()) {
                Line line = next(lines, read, cells);
                if (!line.isBlank() || isStump(line)) {
                    return Optional.of(line);
                }
            }
            return Optional.empty();
        });
    }

    /** A line of fixed widths may be cut short before the end of any cell. */
    private boolean isStump(Line line) {
        return positions != null && line.size() == 0 && !Line.trim(line.text()).isEmpty();
    }

    private Line next(Iterator<String> lines, long[] read, Function<String, List<String>> cells) {
        String first = lines.next();
        read[0]++;
        Line.checkLength(first.length());
        // A mark at the start of a file would keep its first quote from opening a cell.
        String text = first.startsWith("\uFEFF") ? first.substring(1) : first;
        Quote quote = positions == null ? quoteAfter(text, false) : Quote.CLOSED;
        if (quote == Quote.OPEN) {
            StringBuilder joined = new StringBuilder(text);
            while (quote == Quote.OPEN && lines.hasNext() && joined.length() <= Line.LIMIT) {
                String more = lines.next();
                read[0]++;
                joined.append('\n').append(more);
                quote = quoteAfter(more, true);
            }
            if (quote != Quote.CLOSED) {
                return new Line(read[0], List.of(), text, LineFault.QUOTE);
            }
            text = joined.toString();
        }
        return new Line(
                read[0], cells.apply(text), text, text.indexOf(Encoding.UNDECODED) < 0 ? null : LineFault.BYTES);
    }

    /** Only a quote at the start of a cell opens one, so that 5'11" is just text. */
    private Quote quoteAfter(String line, boolean inside) {
        boolean open = inside;
        for (int at = line.indexOf('"'); at >= 0; at = line.indexOf('"', at + 1)) {
            if (!open) {
                open = bordersCell(line, at, -1);
            } else if (line.startsWith("\"", at + 1)) {
                at++;
            } else if (inside && !bordersCell(line, at, 1)) {
                return Quote.STRAY;
            } else {
                open = false;
            }
        }
        return open ? Quote.OPEN : Quote.CLOSED;
    }

    private boolean bordersCell(String line, int quote, int direction) {
        for (int at = quote + direction; at >= 0 && at < line.length(); at += direction) {
            if (line.startsWith(mark, direction > 0 ? at : at - mark.length() + 1)) {
                return true;
            }
            if (line.charAt(at) > ' ') {
                return false;
            }
        }
        return true;
    }

    private static List<String> words(String text) {
        return WORD.matcher(text)
                .results()
                .map(word -> Line.trim(
                        word.group(1) == null ? word.group() : word.group(1).replace("\"\"", "\"")))
                .toList();
    }

    private Function<String, List<String>> parser() {
        CsvParserSettings settings = new CsvParserSettings();
        settings.getFormat().setDelimiter(mark);
        settings.getFormat().setLineSeparator("\n");
        settings.setCommentProcessingEnabled(false);
        settings.setMaxCharsPerColumn(-1);
        settings.setMaxColumns(MOST_CELLS);
        settings.setInputBufferSize(1 << 13);
        settings.setReadInputOnSeparateThread(false);
        CsvParser parser = new CsvParser(settings);
        return text -> {
            try {
                String[] cells = Objects.requireNonNullElse(parser.parseLine(text), new String[0]);
                Arrays.setAll(cells, j -> Line.trim(cells[j]));
                return Arrays.asList(cells);
            } catch (TextParsingException tooMany) {
                throw new InputException(
                        "a line has over " + Words.count(MOST_CELLS, "cell") + "; check delimiter", tooMany);
            }
        };
    }

    @Override
    public String toString() {
        return NAMED.keySet().stream()
                .filter(name -> equals(NAMED.get(name)))
                .findFirst()
                .orElse(positions == null ? mark : "fixed widths");
    }
}
