package dev.riskset.engine.expression;

import static dev.riskset.engine.expression.Use.ANY;
import static dev.riskset.engine.expression.Use.AS_IS;
import static dev.riskset.engine.expression.Use.CLOCK;
import static dev.riskset.engine.expression.Use.CONDITION;
import static dev.riskset.engine.expression.Use.DATE;
import static dev.riskset.engine.expression.Use.INSTANT;
import static dev.riskset.engine.expression.Use.LONG;
import static dev.riskset.engine.expression.Use.NUMBER;
import static dev.riskset.engine.expression.Use.TEXT;
import static dev.riskset.engine.expression.Use.WHOLE;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** What Spark SQL's functions and types need of their arguments. */
final class Signatures {
    private static final Map<String, List<Use>> FUNCTIONS = new HashMap<>();
    private static final Map<String, Use> TYPES = new HashMap<>();

    /** With a format as their second argument, these parse text. */
    private static final Set<String> PARSERS = Set.of(
            "to_date", "to_timestamp", "to_timestamp_ntz", "to_timestamp_ltz", "unix_timestamp", "to_unix_timestamp");

    // The last use holds for any further arguments.
    static {
        declare(
                "concat concat_ws upper lower ucase lcase initcap trim ltrim rtrim btrim replace translate reverse",
                TEXT);
        declare(
                "length len char_length character_length ascii md5 sha sha1 crc32 soundex levenshtein find_in_set",
                TEXT);
        declare(
                "like ilike rlike regexp regexp_like regexp_count regexp_substr startswith endswith contains instr",
                TEXT);
        declare("to_number try_to_number try_to_timestamp", TEXT);
        declare("substr substring left right repeat sha2", TEXT, WHOLE);
        declare("lpad rpad", TEXT, WHOLE, TEXT);
        declare("split split_part substring_index regexp_extract locate position overlay", TEXT, TEXT, WHOLE);
        declare("regexp_replace", TEXT, TEXT, TEXT, WHOLE);

        declare(
                "abs sign signum sqrt cbrt exp expm1 ln log log10 log2 log1p pow power rint hypot negative positive",
                NUMBER);
        declare("sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh degrees radians", NUMBER);
        declare("try_divide try_multiply width_bucket", NUMBER);
        declare("round bround floor ceil ceiling", NUMBER, WHOLE);
        declare("isnan nanvl", AS_IS);
        declare("shiftleft shiftright bit_get getbit bit_count", LONG, WHOLE);
        declare("not", CONDITION);

        declare("datediff date_diff unix_date last_day year quarter month weekofyear", DATE);
        declare("day dayofmonth dayofweek dayofyear weekday to_date", DATE);
        declare("months_between", DATE, DATE, CONDITION);
        declare("date_add dateadd date_sub add_months", DATE, WHOLE);
        declare("trunc next_day", DATE, TEXT);
        declare("make_date date_from_unix_date", WHOLE);

        declare("hour minute second to_timestamp_ntz", CLOCK);
        declare("date_format", CLOCK, TEXT);
        declare("date_trunc", TEXT, CLOCK);
        declare("timestampdiff to_timestamp to_timestamp_ltz unix_timestamp to_unix_timestamp", INSTANT);
        declare("unix_seconds unix_millis unix_micros", INSTANT);
        declare("from_utc_timestamp to_utc_timestamp", INSTANT, TEXT);
        declare("timestampadd", WHOLE, INSTANT);

        declareTypes("string varchar char", TEXT);
        declareTypes("tinyint byte smallint short int integer bigint long", LONG);
        declareTypes("float real double decimal dec numeric", NUMBER);
        declareTypes("boolean", CONDITION);
        declareTypes("date", DATE);
        declareTypes("timestamp timestamp_ltz", INSTANT);
        declareTypes("timestamp_ntz", CLOCK);
    }

    private Signatures() {}

    private static void declare(String names, Use... uses) {
        Stream.of(StringUtils.split(names)).forEach(name -> FUNCTIONS.put(name, List.of(uses)));
    }

    private static void declareTypes(String names, Use use) {
        Stream.of(StringUtils.split(names)).forEach(name -> TYPES.put(name, use));
    }

    static Use ofArgument(Node call, int index) {
        List<Use> uses = FUNCTIONS.getOrDefault(call.word(), List.of(ANY));
        return parsesText(call) ? TEXT : uses.get(Math.min(index, uses.size() - 1));
    }

    static boolean parsesText(Node call) {
        return PARSERS.contains(call.word()) && call.children().size() == 2;
    }

    /** What a cast to a type reads; each type is also a function. */
    static Optional<Use> ofType(String name) {
        return Optional.ofNullable(TYPES.get(name.toLowerCase(Locale.ROOT)));
    }

    /** What {@code extract} reads for a field. */
    static Use ofField(String field) {
        return field.matches("(?i)h|hours?|hrs?|m|min.*|s|sec.*") ? CLOCK : DATE;
    }
}
