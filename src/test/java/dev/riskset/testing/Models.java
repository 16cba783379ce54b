package dev.riskset.testing;

import dev.riskset.cox.Cox;
import dev.riskset.cox.FineGray;
import dev.riskset.curves.KaplanMeier;
import dev.riskset.engine.stage.Analysis;
import dev.riskset.outcomes.ConditionalLogistic;
import dev.riskset.outcomes.Linear;
import dev.riskset.outcomes.Logistic;
import dev.riskset.outcomes.Multinomial;
import dev.riskset.outcomes.Ordinal;
import dev.riskset.outcomes.Poisson;
import dev.riskset.parametric.Parametric;
import dev.riskset.regression.HasCovariates;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * A model of each kind, and the rows that they are fitted to. Those of each released format are kept in
 * src/test/resources/models, with what they predicted then.
 */
public final class Models {
    private Models() {}

    public static Dataset<Row> rows(SparkSession spark) {
        return spark.range(120)
                .selectExpr(
                        "1 + pmod(hash(id, 1), 30) AS t",
                        "pmod(hash(id, 2), 3) AS cause",
                        "pmod(hash(id, 2), 3) > 0 AS dead",
                        "50 + pmod(hash(id, 3), 200) / 10D AS age",
                        "elt(1 + pmod(hash(id, 4), 3), 'a', 'b', 'c') AS arm",
                        "id % 2 AS sex",
                        "id DIV 6 AS pair")
                .coalesce(1);
    }

    public static Map<String, Estimator<?>> estimators() {
        Map<String, Estimator<?>> all = new TreeMap<>();
        all.put(
                "kaplan-meier",
                new KaplanMeier()
                        .setTimeCol("t")
                        .setEventCol("dead")
                        .setByCols("arm")
                        .setTables("summary"));
        all.put(
                "weibull",
                regression(new Parametric()
                        .setTimeCol("t")
                        .setEventCol("dead")
                        .setStrataCols("sex")
                        .setHorizon(10)));
        all.put(
                "spline",
                regression(new Parametric()
                        .setTimeCol("t")
                        .setEventCol("dead")
                        .setDistribution("royston-parmar")
                        .setByCols("sex")));
        all.put(
                "cox",
                regression(new Cox()
                        .setTimeCol("t")
                        .setEventCol("dead")
                        .setStrataCols("sex")
                        .setHorizon(10)));
        all.put(
                "fine-gray",
                regression(new FineGray()
                        .setTimeCol("t")
                        .setCauseCol("cause")
                        .setCauseOfInterest("1")
                        .setHorizon(10)));
        all.put(
                "logistic",
                regression(
                        new Logistic().setOutcomeCol("dead").setLink("probit").setOffsetCol("sex / 10")));
        all.put("linear", regression(new Linear().setOutcomeCol("t")));
        all.put("multinomial", regression(new Multinomial().setOutcomeCol("cause")));
        all.put("ordinal", regression(new Ordinal().setOutcomeCol("cause")));
        all.put("poisson", regression(new Poisson().setEventsCol("cause").setExposureCol("t")));
        all.put(
                "conditional-logistic",
                regression(new ConditionalLogistic().setOutcomeCol("dead").setStrataCols("pair")));
        all.put(
                "cox-spline",
                regression(new Cox().setTimeCol("t").setEventCol("dead").setHorizon(10))
                        .setCovariates("spline(age, 4)", "arm"));
        all.put(
                "cure",
                regression(new Parametric()
                        .setTimeCol("IF(t < 25, t, 10 * t)")
                        .setEventCol("t < 25")
                        .setCure("mixture")
                        .setCureCovariates("spline(age, 3)")
                        .setHorizon(10)));
        all.put(
                "time-varying",
                regression(new Parametric()
                        .setTimeCol("t")
                        .setEventCol("dead")
                        .setDistribution("royston-parmar")
                        .setTimeVarying(Map.of("age", 2, "arm", 1))
                        .setHorizon(10)));
        return all;
    }

    private static <E extends Estimator<?> & HasCovariates<E> & Analysis<E>> E regression(E estimator) {
        return estimator.setCovariates("age", "arm").setReference("arm", "b").setTables("coefficients");
    }

    /** An assembler, and then a Cox model of its vector. */
    public static Pipeline pipeline() {
        return new Pipeline().setStages(new PipelineStage[] {
            new VectorAssembler().setInputCols(new String[] {"age", "sex"}).setOutputCol("features"),
            new Cox()
                    .setTimeCol("t")
                    .setEventCol("dead")
                    .setFeaturesCol("features")
                    .setCovariates("arm")
                    .setHorizon(10)
        });
    }

    /** What a model adds to the first rows, as CSV. */
    public static String predictions(Transformer model, SparkSession spark) {
        return model.transform(rows(spark)).drop(rows(spark).columns()).drop("features").takeAsList(6).stream()
                .map(row -> row.mkString(",") + "\n")
                .collect(Collectors.joining());
    }

    /** {@code save FOLDER} saves the pipeline, and {@code load FOLDER} loads it. Each writes what it predicts beside it. */
    public static void main(String[] arguments) throws IOException {
        SparkSession spark = SparkSession.builder()
                .master("local[2]")
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.ui.enabled", false)
                .getOrCreate();
        Path folder = Path.of(arguments[1]);
        String path = folder.resolve("pipeline").toString();
        PipelineModel model = arguments[0].equals("save") ? pipeline().fit(rows(spark)) : PipelineModel.load(path);
        if (arguments[0].equals("save")) {
            model.save(path);
        }
        Files.writeString(
                Files.createDirectory(folder.resolve(arguments[0])).resolve("predictions.csv"),
                predictions(model, spark));
        spark.stop();
    }
}
