package dev.riskset.registry;

import dev.riskset.engine.InputException;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.input.Lookup;
import dev.riskset.engine.input.Source;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.registry.lifetable.Part;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Joins life tables to the rows of a second input, on the columns of {@code match}. */
final class TableMatch {
    private static final Pattern YEARS = Pattern.compile("(\\d{4})\\s*[-–/]\\s*\\d{2,4}");

    private final Cohort cohort;
    private final List<String> names;

    /** The place of each of those columns in a table's key, which is its group and then its calendar. */
    private final int[] places;

    TableMatch(Cohort cohort) {
        this.cohort = cohort;
        Stage<?> stage = cohort.stage();
        if (!stage.has(HasSmoothing.SMOOTHING) && !stage.has(HasHealth.HEALTH)) {
            stage.refuse("without smoothing or health", HasTableMatch.MATCH);
        }
        names = stage.value(HasTableMatch.MATCH);
        List<String> keys = Stream.concat(
                        cohort.by().sources().stream().map(Source::text), TableCalendar.keys(stage).names().stream())
                .toList();
        places = names.stream()
                .mapToInt(
                        name -> IntStream.range(0, keys.size())
                                .filter(j -> keys.get(j).equalsIgnoreCase(name))
                                .findFirst()
                                .orElseThrow(
                                        () -> new InputException(
                                                "match: '" + name
                                                        + "' is neither one of the by columns nor the tables' period; add it to by, or leave it out")))
                .toArray();
    }

    /** A life table's values in these columns, as users write them. */
    List<String> of(Part<?> part) {
        List<String> key = part.group().concat(part.calendar()).labels();
        return Arrays.stream(places).mapToObj(key::get).toList();
    }

    /** Ends a message about the rows with these values, as in " for sex=F". */
    String whose(List<String> values) {
        return names.isEmpty()
                ? ""
                : IntStream.range(0, names.size())
                        .mapToObj(j -> names.get(j) + "=" + (values.get(j).isEmpty() ? "(missing)" : values.get(j)))
                        .collect(Collectors.joining(", ", " for ", ""));
    }

    /**
     * Reads a second input, whose other columns have been asked for already, and groups its rows by their values.
     *
     * @param gaps whether rows with a missing value are ignored, rather than refused
     */
    Map<List<String>, Block> read(Option<?> option, Layout table, boolean gaps) {
        int slot = table.factor(table.resolve(cohort.stage(), HasTableMatch.MATCH), false)
                .slot();
        Block rows = Lookup.read(option.name(), table, cohort, gaps);
        Map<List<String>, Block> groups = new LinkedHashMap<>();
        rows.split(rows.factor(slot))
                .forEach((key, own) ->
                        groups.merge(values(key), own, (some, more) -> Block.concat(List.of(some, more))));
        return groups;
    }

    /** A period such as 1950-1954 means its first year, as it does in the input. */
    private List<String> values(Key key) {
        List<String> labels = key.labels();
        return IntStream.range(0, labels.size())
                .mapToObj(j -> {
                    Matcher years = YEARS.matcher(labels.get(j));
                    return places[j] >= cohort.by().size() && years.matches() ? years.group(1) : labels.get(j);
                })
                .toList();
    }

    /** What a second input holds for a life table; refuses to go on without. */
    <T> T find(Option<?> option, Map<List<String>, T> groups, Part<?> part) {
        List<String> values = of(part);
        return Optional.ofNullable(groups.get(values))
                .orElseThrow(() -> new InputException(option + " has no rows" + whose(values)
                        + "; add them, or check that both inputs spell the columns of match alike"));
    }
}
