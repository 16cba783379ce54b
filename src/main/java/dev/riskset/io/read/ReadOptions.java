package dev.riskset.io.read;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.option.Declarations;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.OptionText;
import dev.riskset.engine.option.ValueType;
import dev.riskset.engine.text.DateFormat;
import dev.riskset.engine.text.Notation;
import dev.riskset.engine.text.Spelling;
import dev.riskset.engine.text.TextStyle;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The options that say how a file is read. Each has a default that is told from the file.
 *
 * @param own those given for this input
 * @param inherited for a second input, those of the first, which settle only what the file leaves open
 * @param uses the columns and expressions that the job will ask of it, as far as they are known
 */
@Internal
public record ReadOptions(Map<String, OptionText> own, Map<String, OptionText> inherited, List<String> uses) {
    /** The formats that can be read. */
    public enum Format {
        CSV,
        PARQUET,
        ORC,
        JSON,
        XLSX,
        DTA,
        SAS7BDAT
    }

    private static final Map<String, TextStyle.Kind> TYPE_NAMES = Map.of(
            "text", TextStyle.Kind.TEXT,
            "string", TextStyle.Kind.TEXT,
            "number", TextStyle.Kind.QUANTITY,
            "double", TextStyle.Kind.QUANTITY,
            "integer", TextStyle.Kind.QUANTITY,
            "date", TextStyle.Kind.DATE,
            "boolean", TextStyle.Kind.BOOLEAN);

    public static final Option<Format> INPUT_FORMAT = Option.of(
            "input-format", ValueType.choice(Format.class), "default: told from the file's name and first bytes");
    public static final Option<String> ENCODING =
            Option.of("encoding", ValueType.TEXT, "of a text file; default UTF-8, UTF-16 or else Windows-1252");
    public static final Option<String> DELIMITER = Option.of(
            "delimiter", ValueType.TEXT, "the character between cells, or tab or space; default: told from the file");
    public static final Option<Long> SKIP = Option.of(
                    "skip", ValueType.WHOLE, "lines above the header; default: told from the file")
            .mustBe(lines -> lines >= 0, "0 or more");
    public static final Option<Boolean> MULTI_LINE = Option.flag(
            "multi-line", "read each file in one task, because cells after its first megabyte hold line breaks");
    public static final Option<String> SHEET = Option.of(
            "sheet",
            ValueType.TEXT,
            "name or number of a workbook's sheet; default the first, or else the one with the job's columns");
    public static final Option<List<String>> COLUMNS = Option.of(
                    "columns",
                    ValueType.LIST,
                    "names for a file without a header; for fixed widths with positions, as age:9-11")
            .mustBe(names -> !names.isEmpty(), "one name or more");
    public static final Option<List<String>> FILL_DOWN =
            Option.of("fill-down", ValueType.LIST, "columns whose empty cells repeat the label above them");
    public static final Option<Map<String, String>> UNPIVOT = Option.of(
                    "unpivot",
                    ValueType.MAP,
                    "turns a column per year or age into rows; year=deaths names the two new columns")
            .mustBe(
                    pairs -> pairs.size() == 1
                            && pairs.entrySet().stream()
                                    .noneMatch(pair -> pair.getValue().isEmpty()
                                            || pair.getKey().equalsIgnoreCase(pair.getValue())),
                    "one pair of different names, such as year=deaths");
    public static final Option<String> DECIMAL = Option.of(
                    "decimal", ValueType.TEXT, "decimal mark, point or comma; default: told from the numbers")
            .mustBe(List.of("point", "comma", ".", ",")::contains, "point or comma");
    public static final Option<List<String>> MISSING = Option.of(
            "missing", ValueType.LIST, "marks for no value, in place of NA, N/A, NaN, NULL, #N/A and the point");
    public static final Option<Map<String, String>> TYPES = Option.of(
                    "types",
                    ValueType.MAP,
                    "columns as text, number, date or boolean; default: told from the first rows")
            .mustBe(types -> TYPE_NAMES.keySet().containsAll(types.values()), "text, number, date or boolean");
    public static final Option<String> DATE_FORMAT =
            Option.of("date-format", ValueType.TEXT, "order of dates that do not show it, such as dd/MM/yyyy");
    public static final Option<Long> LATEST_YEAR = Option.of(
                    "latest-year", ValueType.WHOLE, "the latest year that two digits can mean; default this one")
            .mustBe(year -> year >= 1000 && year <= 9999, "a year of four digits");

    /** Refuses values that cannot be read. */
    public ReadOptions {
        for (Option<?> option : all()) {
            Optional.ofNullable(own.get(option.name())).ifPresent(option::parse);
        }
    }

    public ReadOptions(Map<String, OptionText> own, Map<String, OptionText> inherited) {
        this(own, inherited, List.of());
    }

    /** All the options. */
    public static List<Option<?>> all() {
        return Declarations.of(ReadOptions.class);
    }

    /** For the second input that an option names. Its own are those with that name before them, as {@code population-sheet}. */
    public ReadOptions forSecondInput(String option, List<String> itsUses) {
        Map<String, OptionText> prefixed = new HashMap<>();
        own.forEach((key, value) -> {
            if (key.startsWith(option + "-")) {
                prefixed.put(key.substring(option.length() + 1), value);
            }
        });
        return new ReadOptions(prefixed, own, itsUses);
    }

    /** Whether the job names a column, by itself or in an expression. There a number is a name only between backticks. */
    boolean mentions(String column) {
        if (column.isEmpty()) {
            return false;
        }
        String name = Pattern.quote(column);
        String bare = Character.isLetter(column.charAt(0)) ? "|(?<![\\w.`])" + name + "(?![\\w.`(])" : "";
        Pattern use = Pattern.compile("(?iU)^" + name + "$|`" + name + "`" + bare);
        return uses.stream()
                .anyMatch(text -> use.matcher(Line.trim(text).replaceAll("'[^']*'|(?i)\\sAS\\s+\\w+$", ""))
                        .find());
    }

    /** For a file that stores numbers as numbers, to which the first input's decimal mark says nothing. */
    ReadOptions withoutInheritedDecimal() {
        Map<String, OptionText> others = new HashMap<>(inherited);
        others.remove(DECIMAL.name());
        return new ReadOptions(own, others, uses);
    }

    Optional<Positions> positions() {
        return given(COLUMNS).flatMap(Positions::in);
    }

    /** Those that {@code columns} gives. */
    List<String> columnNames() {
        return positions()
                .map(placed -> placed.spans().stream().map(Positions.Span::name).toList())
                .orElse(given(COLUMNS).orElse(List.of()));
    }

    <T> Optional<T> given(Option<T> option) {
        return Optional.ofNullable(own.get(option.name())).map(option::parse);
    }

    /** Its own value, or else that of the first input. */
    <T> Optional<T> hint(Option<T> option) {
        return given(option)
                .or(() -> Optional.ofNullable(inherited.get(option.name())).map(option::parse));
    }

    /** Refuses options that a format has no use for, since they would be ignored. */
    void refuse(String format, Option<?>... options) {
        for (Option<?> option : options) {
            InputException.check(given(option).isEmpty(), option + " does not apply to " + format + "; leave it out");
        }
    }

    /** The marks for {@link Spelling}. The empty one keeps a list that was given from being empty. */
    List<String> missing() {
        return hint(MISSING)
                .map(marks -> Stream.concat(Stream.of(""), marks.stream()).toList())
                .orElse(List.of());
    }

    Optional<TextStyle.Kind> declared(String column) {
        return hint(TYPES).orElse(Map.of()).entrySet().stream()
                .filter(type -> type.getKey().equalsIgnoreCase(column))
                .findFirst()
                .map(type -> TYPE_NAMES.get(type.getValue()));
    }

    DateFormat dateFormat(String text) {
        return DateFormat.of(
                text,
                hint(LATEST_YEAR)
                        .map(Math::toIntExact)
                        .orElse(Year.now(ZoneOffset.UTC).getValue()));
    }

    static Notation notation(String decimal) {
        return decimal.equals("comma") || decimal.equals(",") ? Notation.COMMA : Notation.POINT;
    }
}
