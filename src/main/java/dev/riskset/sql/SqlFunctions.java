package dev.riskset.sql;

import dev.riskset.curves.KaplanMeierAggregator;
import dev.riskset.engine.Fn;
import dev.riskset.engine.InputException;
import dev.riskset.engine.option.OptionText;
import dev.riskset.parametric.HasDistribution;
import dev.riskset.parametric.family.Lifetime;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF3;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * Riskset in SQL.
 *
 * <pre>{@code
 * SELECT lifetime_survival(5, 'weibull', map('lambda', 0.1, 'gamma', 1.5));
 * SELECT sex, inline(km.curve) FROM (SELECT sex, kaplan_meier(time, status = 2) AS km FROM lung GROUP BY sex);
 * }</pre>
 */
public final class SqlFunctions {
    private SqlFunctions() {}

    /**
     * Registers {@code kaplan_meier(time, event)} and, each of a time or share, a distribution and a map of its parameters,
     * {@code lifetime_survival}, {@code _cdf}, {@code _density}, {@code _hazard}, {@code _cumhaz} and {@code _quantile}.
     */
    public static void register(SparkSession spark) {
        spark.udf().register("kaplan_meier", KaplanMeierAggregator.function());
        register(spark, "survival", Lifetime::survival);
        register(spark, "cdf", Lifetime::cdf);
        register(spark, "density", Lifetime::density);
        register(spark, "hazard", Lifetime::hazard);
        register(spark, "cumhaz", Lifetime::cumulativeHazard);
        register(spark, "quantile", (life, share) -> {
            InputException.check(
                    share > 0 && share < 1, "lifetime_quantile: the share must be strictly between 0 and 1");
            return life.quantile(share);
        });
    }

    private static void register(SparkSession spark, String name, Fn.Two<Lifetime, Double, Double> function) {
        UDF3<@Nullable Object, @Nullable String, scala.collection.@Nullable Map<String, Object>, @Nullable Double> udf =
                (argument, distribution, parameters) -> {
                    Map<String, Double> values = new TreeMap<>();
                    for (scala.collection.Iterator<scala.Tuple2<String, Object>> pairs =
                                    parameters == null ? null : parameters.iterator();
                            pairs != null && pairs.hasNext(); ) {
                        scala.Tuple2<String, Object> pair = pairs.next();
                        values.put(pair._1(), number(pair._2()));
                    }
                    if (distribution == null
                            || parameters == null
                            || Double.isNaN(number(argument))
                            || values.containsValue(Double.NaN)) {
                        return null;
                    }
                    return function.apply(lifetime(distribution, values), number(argument));
                };
        spark.udf().register("lifetime_" + name, functions.udf(udf, DataTypes.DoubleType));
    }

    /** A piecewise exponential's breaks come among the parameters, as {@code break1} and so on. */
    private static Lifetime lifetime(String distribution, Map<String, Double> values) {
        Predicate<String> isBreak = name -> name.startsWith("break");
        double[] breaks = values.keySet().stream()
                .filter(isBreak)
                .mapToDouble(values::get)
                .sorted()
                .toArray();
        values.keySet().removeIf(isBreak);
        return Lifetime.of(HasDistribution.DISTRIBUTION.parse(OptionText.of(distribution)), values, breaks);
    }

    private static double number(@Nullable Object value) {
        InputException.check(
                value == null || value instanceof Number, "a lifetime function got text for a number; cast it");
        return value instanceof Number number ? number.doubleValue() : Double.NaN;
    }
}
