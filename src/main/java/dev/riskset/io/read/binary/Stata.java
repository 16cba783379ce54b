package dev.riskset.io.read.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Streams a {@code .dta} file in format 117, 118 or 119, as Stata's {@code help dta} describes them. Labelled values keep
 * their codes.
 */
@Internal
public final class Stata {
    private static final Damage DAMAGE = new Damage("Stata file");

    /** Types up to this one are strings of that many bytes. */
    private static final int STR = 2045;

    private static final int STRL = 32768;
    private static final int DOUBLE = 65526;
    private static final int FLOAT = 65527;
    private static final int LONG = 65528;
    private static final int INT = 65529;
    private static final int BYTE = 65530;

    private static final int MOST_VARIABLES = 120_000;
    private static final long MOST_STRL_BYTES = 256L << 20;

    /** About what a map's entry costs beside its text. */
    private static final int ENTRY_BYTES = 100;

    private final InputStream in;
    private final int release;
    private final boolean bigEndian;
    private final Charset charset;
    private final List<Integer> types = new ArrayList<>();
    private final List<String> names;

    /** For each variable the milliseconds in its unit; 0 if it is no date. */
    private final List<Double> units;

    private long rowsLeft;

    /** How many of the eight bytes of a {@link Place} in a row are its variable's. */
    private int variableBytes;

    /** Where a long string was first used. */
    private record Place(long variable, long row) {}

    /** The file's records. The encoding overrides that of its format. */
    public static Records read(Contents file, Optional<Charset> encoding) {
        return DAMAGE.refusing(() -> {
            Stata data = new Stata(file.open(), encoding);
            // Long strings follow the rows that refer to them.
            Map<Place, String> strings =
                    data.types.contains(STRL) ? new Stata(file.open(), encoding).longStrings() : Map.of();
            return new Records(data.names, DAMAGE.each(() -> data.row(strings)));
        });
    }

    /** Reads up to the first row. */
    private Stata(InputStream file, Optional<Charset> encoding) throws IOException {
        in = new BufferedInputStream(file, 1 << 16);
        expect("<stata_dta><header><release>");
        release = Integer.parseInt(tag(3));
        InputException.check(
                release >= 117 && release <= 119,
                "it is in Stata's format " + release + "; write it with saveold, version(14), or export delimited");
        boolean old = release == 117;
        variableBytes = old ? 4 : release == 118 ? 2 : 3;
        charset = encoding.orElse(old ? Charset.forName("windows-1252") : UTF_8);
        expect("</release><byteorder>");
        bigEndian = tag(3).equals("MSF");
        expect("</byteorder><K>");
        int indexBytes = release == 119 ? 4 : 2;
        long variables = unsigned(indexBytes);
        expect("</K><N>");
        rowsLeft = unsigned(old ? 4 : 8);
        Damage.unless(variables > 0 && variables <= MOST_VARIABLES && rowsLeft >= 0, "its size is impossible");
        expect("</N><label>");
        in.skipNBytes(unsigned(old ? 1 : 2));
        expect("</label><timestamp>");
        in.skipNBytes(unsigned(1));
        expect("</timestamp></header>");
        skip("map", 14 * Long.BYTES);
        expect("<variable_types>");
        while (types.size() < variables) {
            types.add((int) unsigned(2));
        }
        expect("</variable_types>");
        int nameBytes = old ? 33 : 129;
        names = texts("varnames", nameBytes);
        skip("sortlist", (variables + 1) * indexBytes);
        units = texts("formats", old ? 49 : 57).stream().map(Stata::unit).toList();
        skip("value_label_names", variables * nameBytes);
        skip("variable_labels", variables * (old ? 81 : 321));
        expect("<characteristics>");
        while (follows("<ch>")) {
            in.skipNBytes(unsigned(4));
            expect("</ch>");
        }
        expect("</characteristics><data>");
    }

    private static double unit(String format) {
        return format.matches("%-?t?d.*") ? Moments.DAY : format.matches("%-?t[cC].*") ? 1 : 0;
    }

    private Optional<List<String>> row(Map<Place, String> strings) throws IOException {
        if (rowsLeft-- == 0) {
            expect("</data>");
            return Optional.empty();
        }
        List<String> cells = new ArrayList<>(types.size());
        for (int j = 0; j < types.size(); j++) {
            int type = types.get(j);
            if (type == STRL) {
                cells.add(longString(strings));
            } else if (type <= STR) {
                cells.add(text(width(type)));
            } else {
                double value = number(type, unsigned(width(type)));
                cells.add(Double.isNaN(value) ? "" : Moments.text(value, units.get(j)));
            }
        }
        return Optional.of(cells);
    }

    private static int width(int type) throws IOException {
        return switch (type) {
            case STRL, DOUBLE -> 8;
            case FLOAT, LONG -> 4;
            case INT -> 2;
            case BYTE -> 1;
            default -> {
                Damage.unless(type > 0 && type <= STR, "a variable has no known type");
                yield type;
            }
        };
    }

    /** NaN for the largest values of each type, which stand for {@code .} and {@code .a} to {@code .z}. */
    private static double number(int type, long bits) {
        return switch (type) {
            case BYTE -> below((byte) bits, 101);
            case INT -> below((short) bits, 32_741);
            case LONG -> below((int) bits, 2_147_483_621);
            case FLOAT -> {
                float value = Float.intBitsToFloat((int) bits);
                yield value < 0x1p127f ? Double.parseDouble(Float.toString(value)) : Double.NaN;
            }
            default -> below(Double.longBitsToDouble(bits), 0x1p1023);
        };
    }

    private static double below(double value, double missing) {
        return value < missing ? value : Double.NaN;
    }

    private String longString(Map<Place, String> strings) throws IOException {
        long bits = unsigned(Long.BYTES);
        // ReadStat, and so R's haven, divides the bytes in format 119 as in 118.
        if (variableBytes == 3 && bits != 0 && !strings.containsKey(place(bits))) {
            variableBytes = 2;
        }
        Place place = place(bits);
        Damage.unless(bits == 0 || strings.containsKey(place), "a long string is missing");
        return strings.getOrDefault(place, "");
    }

    private Place place(long bits) {
        int lowBits = Byte.SIZE * (bigEndian ? Long.BYTES - variableBytes : variableBytes);
        long low = bits & ((1L << lowBits) - 1);
        return bigEndian ? new Place(bits >>> lowBits, low) : new Place(low, bits >>> lowBits);
    }

    private Map<Place, String> longStrings() throws IOException {
        long rowBytes = 0;
        for (int type : types) {
            rowBytes += width(type);
        }
        in.skipNBytes(Math.multiplyExact(rowsLeft, rowBytes));
        expect("</data><strls>");
        Map<Place, String> strings = new HashMap<>();
        long held = 0;
        while (follows("GSO")) {
            Place place = new Place(unsigned(4), unsigned(release == 117 ? 4 : 8));
            in.skipNBytes(1);
            long length = unsigned(4);
            held += length + ENTRY_BYTES;
            InputException.check(
                    held <= MOST_STRL_BYTES, "its strL variables hold over 256 MB; drop them, or export delimited");
            strings.put(place, text((int) length));
        }
        expect("</strls>");
        return strings;
    }

    private List<String> texts(String section, int width) throws IOException {
        expect("<" + section + ">");
        List<String> texts = new ArrayList<>();
        while (texts.size() < types.size()) {
            texts.add(text(width));
        }
        expect("</" + section + ">");
        return texts;
    }

    private void skip(String section, long bytes) throws IOException {
        expect("<" + section + ">");
        in.skipNBytes(bytes);
        expect("</" + section + ">");
    }

    private void expect(String tags) throws IOException {
        if (!tag(tags.length()).equals(tags)) {
            throw new IOException(tags + " is not in its place");
        }
    }

    private boolean follows(String tag) throws IOException {
        in.mark(tag.length());
        boolean found = tag(tag.length()).equals(tag);
        if (!found) {
            in.reset();
        }
        return found;
    }

    private String tag(int length) throws IOException {
        return new String(bytes(length), ISO_8859_1);
    }

    /** A string ends at its first zero. */
    private String text(int width) throws IOException {
        byte[] bytes = bytes(width);
        int end = 0;
        while (end < width && bytes[end] != 0) {
            end++;
        }
        return new String(bytes, 0, end, charset);
    }

    private long unsigned(int width) throws IOException {
        byte[] bytes = bytes(width);
        long value = 0;
        for (int i = 0; i < width; i++) {
            value = (value << Byte.SIZE) | Byte.toUnsignedLong(bytes[bigEndian ? i : width - 1 - i]);
        }
        return value;
    }

    /** Memory is taken as the bytes arrive, so a false length costs nothing. */
    private byte[] bytes(int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw new EOFException();
        }
        return bytes;
    }
}
