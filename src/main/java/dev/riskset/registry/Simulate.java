package dev.riskset.registry;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.ValueType;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.AnalysisTransformer;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.Notes;
import dev.riskset.engine.table.Opening;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;

/**
 * A seeded, synthetic registry of any size, made in parallel. Table {@code people} has the records, {@code population} the
 * true background rates, and {@code truth} the true Weibull coefficients of the diagnosed. As a Transformer it takes only
 * the session from its input.
 */
public final class Simulate extends AnalysisTransformer<Simulate> {
    private static final long ROWS_PER_PARTITION = 500_000;

    public static final Option<Long> PEOPLE =
            Option.of("people", ValueType.WHOLE, "how many").orElse(100_000L).mustBe(people -> people > 0, "above 0");
    public static final Option<Long> SEED = Option.of("seed", ValueType.WHOLE, "the same seed gives the same people")
            .orElse(1L);
    public static final Option<Long> REGIONS = Option.of("regions", ValueType.WHOLE, "how many regions")
            .orElse(4L)
            .mustBe(count -> count > 0 && count <= 1_000_000, "from 1 to a million");
    public static final Option<Long> FIRST_YEAR = year("first-year", "first year of follow-up", 2010);
    public static final Option<Long> LAST_YEAR = year("last-year", "last year of follow-up", 2019);

    public static final Option<Double> MALE_RATIO = ratio("male-ratio", "men's background death rates over women's");
    public static final Option<Double> REGION_RATIO =
            ratio("region-ratio", "the last region's background death rates over the first's");
    public static final Option<Double> IMPROVEMENT = Option.of(
                    "improvement",
                    ValueType.NUMBER,
                    "the share by which background death rates fall each year, such as 0.01")
            .orElse(0.0)
            .mustBe(share -> Math.abs(share) <= 0.1, "from -0.1 to 0.1");
    public static final Option<Boolean> PREVALENT = Option.of(
                    "prevalent", ValueType.BOOLEAN, "include patients who were diagnosed before first-year")
            .orElse(false);
    public static final Option<Boolean> PRESCRIPTIONS =
            Option.flag("prescriptions", "add a table of the patients' prescriptions of a drug that has no effect");

    public Simulate() {
        this(Identifiable.randomUID("simulate"));
    }

    public Simulate(String uid) {
        super(uid);
    }

    public static MLReader<Simulate> read() {
        return new DefaultParamsReader<>();
    }

    /** Sets {@link #PEOPLE}: how many. The default is 100000. */
    public Simulate setPeople(long people) {
        return with(PEOPLE, people);
    }

    /** Sets {@link #SEED}: the same seed gives the same people. The default is 1. */
    public Simulate setSeed(long seed) {
        return with(SEED, seed);
    }

    /** Sets {@link #REGIONS}: how many regions. The default is 4. */
    public Simulate setRegions(long regions) {
        return with(REGIONS, regions);
    }

    /** Sets {@link #FIRST_YEAR}: first year of follow-up. The default is 2010. */
    public Simulate setFirstYear(long year) {
        return with(FIRST_YEAR, year);
    }

    /** Sets {@link #LAST_YEAR}: last year of follow-up. The default is 2019. */
    public Simulate setLastYear(long year) {
        return with(LAST_YEAR, year);
    }

    /** Sets {@link #MALE_RATIO}: men's background death rates over women's. The default is 1. */
    public Simulate setMaleRatio(double ratio) {
        return with(MALE_RATIO, ratio);
    }

    /** Sets {@link #REGION_RATIO}: the last region's background death rates over the first's. The default is 1. */
    public Simulate setRegionRatio(double ratio) {
        return with(REGION_RATIO, ratio);
    }

    /**
     * Sets {@link #IMPROVEMENT}: the share by which background death rates fall each year, such as 0.01. The default
     * is 0.
     */
    public Simulate setImprovement(double share) {
        return with(IMPROVEMENT, share);
    }

    /** Sets {@link #PREVALENT}: include patients who were diagnosed before first-year. The default is false. */
    public Simulate setPrevalent(boolean include) {
        return with(PREVALENT, include);
    }

    /**
     * Sets {@link #PRESCRIPTIONS}: add a table of the patients' prescriptions of a drug that has no effect. The
     * default is false.
     */
    public Simulate setPrescriptions(boolean add) {
        return with(PRESCRIPTIONS, add);
    }

    @Override
    public About about() {
        return new About(
                "simulate",
                "a synthetic registry with known mortality and covariate effects",
                List.of("people", "population", "truth", "prescriptions"));
    }

    @Override
    @Internal
    public Presentation presentation() {
        return new Presentation().unlisted("people", "population", "prescriptions");
    }

    @Override
    public boolean needsInput() {
        return false;
    }

    /** The tables, without an input. */
    public Result analyze(SparkSession spark) {
        return analyze(spark.emptyDataFrame());
    }

    @Override
    protected Result compute(Dataset<Row> input, Scope scope) {
        InputException.check(value(FIRST_YEAR) <= value(LAST_YEAR), "first-year must not be after last-year");
        SyntheticMortality mortality = new SyntheticMortality(
                value(FIRST_YEAR).intValue(),
                value(LAST_YEAR).intValue(),
                value(REGIONS).intValue(),
                value(MALE_RATIO),
                value(REGION_RATIO),
                value(IMPROVEMENT));
        SyntheticPeople people = new SyntheticPeople(value(SEED), mortality, value(PREVALENT));
        long size = value(PEOPLE);
        boolean plain = given(MALE_RATIO, REGION_RATIO, IMPROVEMENT, PREVALENT).isEmpty();
        Notes notes = new Notes();
        notes.warn("these people are synthetic, and describe no real population");
        return new Result(input.sparkSession(), notes)
                .add("people", () -> Table.of(draw(input.sparkSession(), people, size)))
                .add(
                        "population",
                        () -> plain ? ratesByAge() : ratesByGroup(input.sparkSession(), mortality, people.prevalent()))
                .add(
                        "truth",
                        () -> Table.of(
                                Shape.EMPTY.texts("term").numbers("value"),
                                rows -> SyntheticPeople.TRUTH.forEach(rows::add)))
                .addIf(
                        value(PRESCRIPTIONS),
                        "prescriptions",
                        () -> Table.of(prescribe(input.sparkSession(), new SyntheticPrescriptions(people), size)))
                .introduced(opening -> opening.method(method(people))
                        .size(() -> Opening.count((double) size, "person", "people") + " in "
                                + Words.count(mortality.regions(), "region") + ", followed from "
                                + mortality.firstYear() + " to the end of " + mortality.lastYear() + "."))
                .headline("truth");
    }

    private static String method(SyntheticPeople people) {
        SyntheticMortality mortality = people.mortality();
        List<String> factors = new ArrayList<>();
        if (mortality.maleRatio() != 1) {
            factors.add("sex");
        }
        if (mortality.regionRatio() != 1) {
            factors.add("region");
        }
        if (mortality.improvement() != 0) {
            factors.add("year");
        }
        return "A synthetic registry with the background mortality of the United States in 1989-91"
                + (factors.isEmpty() ? "" : ", varied by " + RegistryMethods.list(factors))
                + ". Some adults are diagnosed with a disease"
                + (people.prevalent() ? ", also before the first year," : "")
                + " and then risk death from it after a Weibull time with known coefficients.";
    }

    private static Table ratesByAge() {
        return Table.of(
                Shape.EMPTY.numbers("age", "mx"),
                rows -> IntStream.rangeClosed(0, UnitedStates1990.OLDEST)
                        .forEach(age -> rows.add(age, UnitedStates1990.rate(age))));
    }

    /** Made in executors, since a million regions have billions of rates. */
    private static Table ratesByGroup(SparkSession spark, SyntheticMortality mortality, boolean past) {
        MapFunction<Long, Row> row = index -> mortality.row(index, past);
        long size = mortality.rows(past);
        return Table.of(
                spark.range(0, size, 1, partitions(size)).map(row, Encoders.row(SyntheticMortality.COLUMNS.schema())));
    }

    private static int partitions(long rows) {
        return (int) ((rows + ROWS_PER_PARTITION - 1) / ROWS_PER_PARTITION);
    }

    private static Dataset<Row> draw(SparkSession spark, SyntheticPeople people, long size) {
        MapFunction<Long, Row> person = people::person;
        return dated(
                ids(spark, size).map(person, Encoders.row(SyntheticPeople.COLUMNS.schema())), SyntheticPeople.DATES);
    }

    private static Dataset<Row> prescribe(SparkSession spark, SyntheticPrescriptions drug, long size) {
        FlatMapFunction<Long, Row> own = id -> drug.of(id).iterator();
        return dated(
                ids(spark, size).flatMap(own, Encoders.row(SyntheticPrescriptions.COLUMNS.schema())), List.of("date"));
    }

    private static Dataset<Long> ids(SparkSession spark, long size) {
        return spark.range(1, size + 1, 1, Math.max(2, partitions(size)));
    }

    /** With some columns of days since 1970 as dates. */
    private static Dataset<Row> dated(Dataset<Row> days, List<String> dates) {
        Dataset<Row> rows = days;
        for (String date : dates) {
            rows = rows.withColumn(
                    date, functions.date_from_unix_date(functions.col(date).cast("int")));
        }
        return rows;
    }

    @Override
    protected Shape mainColumns() {
        Shape shape = Shape.EMPTY;
        for (StructField field : SyntheticPeople.COLUMNS.schema().fields()) {
            shape = shape.and(
                    SyntheticPeople.DATES.contains(field.name()) ? DataTypes.DateType : field.dataType(), field.name());
        }
        return shape;
    }

    private static Option<Long> year(String name, String doc, long fallback) {
        return Option.of(name, ValueType.WHOLE, doc)
                .orElse(fallback)
                .mustBe(year -> year >= 1800 && year <= 9000, "from 1800 to 9000");
    }

    private static Option<Double> ratio(String name, String doc) {
        return Option.of(name, ValueType.NUMBER, doc)
                .orElse(1.0)
                .mustBe(ratio -> ratio >= 0.25 && ratio <= 4, "from 0.25 to 4");
    }
}
