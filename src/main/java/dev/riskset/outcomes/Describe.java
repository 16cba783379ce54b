package dev.riskset.outcomes;

import dev.riskset.Internal;
import dev.riskset.chart.Balance;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Maps;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.input.Groups;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.input.Source;
import dev.riskset.engine.option.HasGroup;
import dev.riskset.engine.option.HasPlots;
import dev.riskset.engine.option.HasReference;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.HasSmallCounts;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.AnalysisTransformer;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.Opening;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.engine.text.Domain;
import dev.riskset.outcomes.description.Description;
import dev.riskset.outcomes.description.GroupSums;
import dev.riskset.outcomes.description.Variables;
import dev.riskset.outcomes.description.Variables.Variable;
import dev.riskset.regression.References;
import dev.riskset.regression.SampleSize;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** The first table of a paper: counts, means and quartiles by group, with standardised differences between the groups. */
public final class Describe extends AnalysisTransformer<Describe>
        implements HasReference<Describe>, HasSmallCounts<Describe>, HasRows<Describe>, HasPlots<Describe> {
    public static final Option<List<String>> VARIABLES =
            Option.columns("variables", "columns to describe; a missing value leaves no row out");
    public static final Option<List<String>> CATEGORICAL =
            Option.columns("categorical", "numeric variables to count by their levels");
    public static final Option<String> GROUP = HasGroup.GROUP;

    public Describe() {
        this(Identifiable.randomUID("describe"));
    }

    public Describe(String uid) {
        super(uid);
    }

    public static MLReader<Describe> read() {
        return new DefaultParamsReader<>();
    }

    /** Sets {@link #VARIABLES}: columns to describe; a missing value leaves no row out. */
    public Describe setVariablesCols(String... columns) {
        return with(VARIABLES, List.of(columns));
    }

    /** Sets {@link #CATEGORICAL}: numeric variables to count by their levels. */
    public Describe setCategoricalCols(String... columns) {
        return with(CATEGORICAL, List.of(columns));
    }

    /** Sets {@link #GROUP}: compare the levels of this column. */
    public Describe setGroupCol(String column) {
        return with(GROUP, column);
    }

    @Override
    public About about() {
        return new About(
                "describe",
                "a paper's first table: counts, means and quartiles by group",
                List.of("variables", "levels", "table_one"));
    }

    @Override
    @Internal
    public Presentation presentation() {
        Presentation presentation = new Presentation()
                .printingAtLength("table_one", TableOne::aligned)
                .drawing("variables", result -> Balance.of(result, "variables"));
        // The n of a group with one level is that level's count.
        return has(MIN_COUNT) ? presentation.unlisted("variables") : presentation;
    }

    @Override
    protected Shape mainColumns() {
        return DescribeTables.VARIABLES;
    }

    @Override
    protected List<Option<String>> leadingColumns() {
        return List.of();
    }

    @Override
    protected Result compute(Dataset<Row> input, Scope scope) {
        InputException.check(!value(VARIABLES).isEmpty(), "variables is required; list the columns to describe");
        if (!has(GROUP)) {
            refuse("without group", REFERENCE);
        }
        Cohort cohort = new Cohort(this, input, scope);
        Grouping group = cohort.levels(GROUP, true);
        Optional<Source> column = group.sources().stream().findFirst();
        String reference = GroupReference.of(this, group).orElse(null);
        Variables variables = new Variables(
                variables(cohort.layout()),
                group.slot(),
                column.map(Source::describe).orElse(""),
                cohort.weight());

        SortedMap<Key, Description> found = new Groups<Keyed<GroupSums>>(cohort, () -> new Keyed<>(), variables::add)
                .fit((survey, passes) -> Description.of(survey, passes, variables, reference));
        column.ifPresent(
                source -> checkGroups(cohort, source, reference, Maps.mapValues(found, Description::groupLevels)));

        Shape keys = cohort.by().shape(found.keySet());
        DescribeTables tables = new DescribeTables(variables.all(), find(MIN_COUNT));
        return cohort.result()
                .add("variables", () -> Table.of(keys.and(mainColumns()), found, tables::variables))
                .add("levels", () -> Table.of(keys.and(tables.levelColumns()), found, tables::levels))
                .add("table_one", () -> new TableOne(tables, group, found).table(keys))
                .introduced(opening -> introduce(opening, tables, found.values()))
                .headline("table_one");
    }

    private List<Variable> variables(Layout layout) {
        List<Source> sources = layout.resolve(this, VARIABLES);
        Set<Integer> declared =
                value(CATEGORICAL).stream().map(name -> place(name, sources)).collect(Collectors.toSet());
        List<Variable> variables = new ArrayList<>();
        for (Source source : sources) {
            String name = source.text();
            boolean isDeclared = declared.contains(variables.size());
            InputException.check(
                    variables.stream().noneMatch(earlier -> earlier.name().equals(name)),
                    "variables: '" + name + "' is listed twice; drop one, or give it another name with AS");
            InputException.check(
                    isDeclared || !source.holdsTime(),
                    "variables: '" + name + "' holds dates; turn it into a number, as in year(" + name
                            + "), or list it in categorical");
            boolean hasLevels = isDeclared || !source.isNumeric();
            variables.add(new Variable(
                    name,
                    hasLevels,
                    hasLevels
                            ? layout.factor(List.of(source), false).slot()
                            : layout.number(source, Domain.FINITE, false),
                    (int) variables.stream()
                            .filter(earlier -> earlier.hasLevels() == hasLevels)
                            .count()));
        }
        return List.copyOf(variables);
    }

    /** The place of the variable that an entry of {@code categorical} means: by its name, or else as it was written. */
    private int place(String entry, List<Source> sources) {
        List<String> names = sources.stream().map(Source::text).toList();
        Pattern written = Pattern.compile("(?is)" + Pattern.quote(entry) + "(\\s+AS\\s.*)?");
        return IntStream.concat(
                        IntStream.range(0, names.size())
                                .filter(j -> names.get(j).equalsIgnoreCase(entry)),
                        IntStream.range(0, names.size())
                                .filter(j ->
                                        written.matcher(value(VARIABLES).get(j)).matches()))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "categorical: '" + entry + "' is not among the variables; " + Words.suggest(entry, names)));
    }

    private static void checkGroups(
            Cohort cohort, Source group, @Nullable String reference, Map<Key, List<Key>> levels) {
        InputException.check(
                levels.values().stream().flatMap(List::stream).noneMatch(level -> level.is(DescribeTables.ALL)),
                group.describe() + " has a level " + DescribeTables.ALL
                        + ", which is the name of all rows together; rename it, or leave it out with where");
        if (reference != null) {
            References.check(cohort, group.text(), reference, levels);
        }
    }

    private void introduce(Opening opening, DescribeTables tables, Collection<Description> found) {
        opening.method("Numbers by their mean and quartiles, and levels by their share of the rows with a value."
                + (has(GROUP)
                        ? " A standardised mean difference (SMD) compares a group with the reference; one beyond 0.1 is commonly read as imbalance."
                        : ""));
        double size = found.stream().mapToDouble(own -> own.whole().size()).sum();
        if (!tables.hides(size)) {
            opening.size(() -> SampleSize.of(this, false, size, Double.NaN, found.size()));
        }
    }
}
