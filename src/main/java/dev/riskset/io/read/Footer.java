package dev.riskset.io.read;

import dev.riskset.engine.Iterators;
import dev.riskset.engine.block.LineFault;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * Tells the notes below a table from its rows. They begin with a line that cannot be a row cut short, and no row of data follows.
 *
 * @param words the most words in the first cell of a row of data
 * @param marked whether rows of data start as notes do, so that this says nothing
 */
record Footer(Body body, int words, boolean marked) implements Serializable {
    private static final int MOST_LINES = 1000;

    private static final Pattern MARK = Pattern.compile("(?iu)[-_=*]{3,}|[#©]|[*†‡¹²³]+ ?\\p{L}"
            + "|(\\d\\d?[.)]|[(\\[]\\w\\w?[)\\]]) \\p{L}+ |\\(?\\d+ (rows?|records?)\\b"
            + "|((data )?sources?|(foot)?notes?|caveats?|quellen?|fu(ß|ss)noten?|stand|fuente|fonte|bron) ?\\d*(:|$)"
            + "|copyright |\\(c\\) |data from database|last updated?\\b|end of (table|worksheet|file)");

    /** For a table that starts with these rows of data. */
    static Footer below(List<Line> sample) {
        List<Line> rows = Body.withoutProse(sample.subList(0, Math.min(sample.size(), HeaderSearch.ROWS)));
        List<Line> valued = rows.stream().filter(Body::hasValues).toList();
        Body body = Body.of(valued.isEmpty() ? rows : valued);
        List<Line> data = rows.stream().filter(row -> isRow(row, body)).toList();
        return new Footer(
                body,
                data.stream().mapToInt(row -> words(row.cell(0))).max().orElse(0),
                data.stream().anyMatch(Footer::isMarked));
    }

    /** The notes among a file's last lines. */
    List<Line> in(List<Line> last) {
        int start = last.size();
        for (int i = last.size() - 1; i >= Math.max(0, last.size() - MOST_LINES) && !isRow(last.get(i), body); i--) {
            boolean apart = i > 1
                    && last.get(i).end() - last.get(i - 1).end()
                            > last.get(i - 1).end() - last.get(i - 2).end();
            start = opens(last.get(i), apart) ? i : start;
        }
        return last.subList(start, last.size());
    }

    /** A file's rows without its notes. The last lines are held back until it is known that they are the last. */
    Iterator<Line> above(Iterator<Line> lines) {
        Deque<Line> held = new ArrayDeque<>();
        return Iterators.generate(() -> {
            while (held.size() < MOST_LINES + 2 && lines.hasNext()) {
                held.add(lines.next());
                if (!lines.hasNext()) {
                    in(List.copyOf(held)).forEach(note -> held.removeLast());
                }
            }
            return Optional.ofNullable(held.poll());
        });
    }

    /** An open quote may have swallowed rows. */
    private static boolean isRow(Line line, Body body) {
        if (line.fault() == LineFault.QUOTE || body.isData(line)) {
            return true;
        }
        return line.size() == body.width()
                && line.filled() > 1
                && body.inValued(line, Body::isWord).isEmpty()
                && (body.valued().isEmpty()
                        || body.valued().stream()
                                .anyMatch(j -> j > 0 && !line.cell(j).isEmpty()));
    }

    private boolean opens(Line line, boolean apart) {
        if (!marked && isMarked(line)) {
            return true;
        }
        if (body.width() < 2) {
            return false;
        }
        String first = line.cell(0);
        boolean labelLike = first.isEmpty() || !Character.isLetter(first.charAt(0));
        int prose = body.valued().contains(0) ? 2 : Math.max(3, words + 2);
        return (apart
                        && words(line.joined()) > 1
                        && (line.filled() == 1 || line.cells().stream().anyMatch(cell -> words(cell) > 2)))
                || (!labelLike && words(first) >= prose && (line.filled() == 1 || line.size() != body.width()))
                || (!labelLike
                        && line.size() > body.width() + 1
                        && !body.valued().isEmpty()
                        && !Body.hasValues(line));
    }

    private static boolean isMarked(Line line) {
        return MARK.matcher(line.joined()).lookingAt();
    }

    private static int words(String text) {
        return StringUtils.split(text).length;
    }
}
