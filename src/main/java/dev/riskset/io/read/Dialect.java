package dev.riskset.io.read;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Iterators;
import dev.riskset.io.read.binary.Contents;
import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a text file was saved.
 *
 * @param skip the number of lines above its header
 */
record Dialect(Encoding encoding, Separator separator, long skip) implements Grid {
    /** The bytes from which it is told. */
    static final int SAMPLE_BYTES = 1 << 20;

    private static final int TAIL_BYTES = 1 << 16;
    private static final List<Separator> MARKS =
            List.of(Separator.TAB, Separator.SEMICOLON, Separator.BAR, Separator.COMMA, Separator.SPACES);
    private static final Pattern DECLARED = Pattern.compile("(?i)\uFEFF?\"?sep=(.)\"?[,;\\t ]*");

    /** Tells the dialect from a file's first bytes, where the options leave it open. */
    static Sample detect(byte[] head, ReadOptions options, Findings findings) {
        options.refuse("a text file", ReadOptions.SHEET);
        boolean complete = head.length < SAMPLE_BYTES;
        Encoding encoding = encoding(head, complete, options, findings);
        String text = encoding.decode(head);
        InputException.check(
                text.chars().filter(c -> c < '\t' && c != 1).count() <= text.length() / 50,
                "it is not text in " + encoding.name()
                        + "; set encoding or input-format, or save it as CSV or Parquet");
        List<String> all = text.lines().toList();
        all.forEach(line -> Line.checkLength(line.length()));
        List<String> lines = complete ? all : all.subList(0, all.size() - 1);

        Matcher declared = DECLARED.matcher(lines.stream().findFirst().orElse(""));
        long above = Math.max(options.given(ReadOptions.SKIP).orElse(0L), declared.matches() ? 1 : 0);
        List<String> rest = lines.stream().skip(above).toList();
        options.positions().ifPresent(placed -> options.refuse("columns with positions", ReadOptions.DELIMITER));
        Separator separator = options.positions()
                .map(placed -> new Separator("", placed.judging(rest)))
                .or(() -> options.given(ReadOptions.DELIMITER).map(Separator::named))
                .orElseGet(() -> declared.matches() ? Separator.named(declared.group(1)) : separator(rest));

        List<Line> rows = Iterators.toList(separator.split(rest.iterator()));
        Start start = Start.of(rows, options, findings).withHeadings(rows);
        int titles = start.top();
        Dialect dialect = new Dialect(
                encoding,
                separator,
                above + (titles == 0 ? 0 : rows.get(titles - 1).end()));
        findings.found("encoding", encoding.name());
        findings.found("delimiter", separator.toString());
        findings.found("skip", dialect.skip);
        // The sample may end inside a quoted cell.
        int end = complete ? rows.size() : Math.max(titles, rows.size() - 1);
        return new Sample(dialect, rows.subList(titles, end), start.depth(), complete, separator);
    }

    private static Encoding encoding(byte[] head, boolean complete, ReadOptions options, Findings findings) {
        Optional<Encoding> evident = Encoding.evident(head);
        Optional<Encoding> given = options.given(ReadOptions.ENCODING).map(Encoding::named);
        if (evident.isPresent()
                && (given.isEmpty()
                        || evident.get().name().startsWith(given.get().name()))) {
            return evident.get();
        }
        if (given.isPresent() || Encoding.isUtf8(head, complete)) {
            return given.orElse(Encoding.UTF8);
        }
        return options.hint(ReadOptions.ENCODING).map(Encoding::named).orElseGet(() -> {
            findings.warn("it is not UTF-8, so it was read as Windows-1252; set encoding if letters come out wrong");
            return Encoding.WESTERN;
        });
    }

    /** The mark under which most rows agree with a header. On a tie the rarer in ordinary text wins. */
    private static Separator separator(List<String> lines) {
        long comments = lines.stream().takeWhile(line -> line.startsWith("#")).count();
        List<String> first = lines.stream().limit(comments + HeaderSearch.ROWS).toList();
        List<List<Line>> splits = MARKS.stream()
                .map(mark -> Iterators.toList(mark.split(first.iterator())))
                .toList();
        // Long notes could outvote a short table.
        long end = splits.stream()
                .flatMap(rows -> rows.subList(0, Body.end(rows)).stream())
                .mapToLong(Line::end)
                .max()
                .orElse(Long.MAX_VALUE);
        Separator best = Separator.NONE;
        long most = 0;
        for (int k = 0; k < MARKS.size(); k++) {
            HeaderSearch found = HeaderSearch.in(
                    splits.get(k).stream().filter(row -> row.end() <= end).toList());
            long needed = MARKS.get(k).equals(Separator.SPACES) ? 2 * most : most;
            if (found.plausible() && found.body().width() > 1 && found.agreeing() > needed) {
                best = MARKS.get(k);
                most = found.agreeing();
            }
        }
        return best;
    }

    /** The last rows of a file, but for the first, whose start may be missing. None if the file is too dear to unpack. */
    List<Line> lastRows(DataFile file) throws IOException {
        return file.tail(TAIL_BYTES)
                .map(tail -> Iterators.toList(
                        separator.split(encoding.decode(tail).lines().skip(1).iterator())))
                .orElse(List.of());
    }

    @Override
    public Iterator<Line> lines(Contents file) throws IOException {
        return fromTop(new BufferedReader(new ShortLines(encoding.reader(file.open())))
                .lines()
                .iterator());
    }

    /** The rows from the header on, given a file's lines. */
    Iterator<Line> fromTop(Iterator<String> lines) {
        for (long i = 0; i < skip && lines.hasNext(); i++) {
            lines.next();
        }
        return separator.split(lines);
    }

    /** Refuses an endless line before it fills the memory. */
    private static final class ShortLines extends FilterReader {
        private long length;

        ShortLines(Reader in) {
            super(in);
        }

        @Override
        public int read(char[] buffer, int from, int room) throws IOException {
            int count = super.read(buffer, from, room);
            for (int i = from; i < from + count; i++) {
                length = buffer[i] == '\n' || buffer[i] == '\r' ? 0 : length + 1;
            }
            Line.checkLength(length);
            return count;
        }
    }
}
