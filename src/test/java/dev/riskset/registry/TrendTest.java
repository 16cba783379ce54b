package dev.riskset.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.engine.table.Result;
import dev.riskset.report.Plots;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrendTest {
    private static final int[] YEARS = {2001, 2002, 2003, 2004, 2005, 2006, 2007, 2009, 2010, 2011, 2012, 2013};
    private static final int[] DEATHS = {100, 112, 119, 135, 148, 160, 149, 128, 121, 108, 103, 92};
    private static final Dataset<Row> COUNTS = Sparks.frame(
            "year int, deaths int, pyears int", YEARS.length, i -> new Object[] {YEARS[i], DEATHS[i], 1000});

    private static Trend counted() {
        return new Trend()
                .setPeriodCol("year")
                .setEventsCol("deaths")
                .setExposureCol("pyears")
                .setPer(100);
    }

    private static Trend listed() {
        return new Trend().setPeriodCol("year").setRateCol("deaths / 10");
    }

    // R, with x the years, d the deaths and y = log(d/1000): lm(y ~ x + pmax(x - t, 0), weights = d) for every t, and
    // likewise
    // for every two. The errors are those of lm(y ~ 0 + g + g:x, weights = d, subset = x != 2006), g = factor(x >
    // 2006).
    @ParameterizedTest
    @ValueSource(strings = {"auto", "udaf"})
    void matchesLeastSquaresInR(String execution) {
        Result result = Sparks.under(
                execution,
                () -> counted().setConfLevel(0.9).setAapcLast(6, 12, 40).analyze(COUNTS));
        Tables.assertTable(1e-10, result.table("segments"), """
                start  end   slope                 std_error             df  apc                 conf_low            conf_high           p_value
                2001   2006  0.09495102367083261   0.005169973775416051  7   9.960499919088623   8.888703083959767   11.042846502935728  3.515097855550944e-07
                2006   2013  -0.07769303217291729  0.003396840104897637  7   -7.475159555250570  -8.068698689293271  -6.877788334653916  7.738637656770302e-08
                """);
        Tables.assertTable(1e-10, result.table("average"), """
                start  end   aapc                  conf_low              conf_high             p_value
                2001   2013  -0.57414633431438244  -1.05166253697763779  -0.09432567935155062  0.04915113032667883
                2007   2013  -7.475159555250570    -8.068698689293271    -6.877788334653916    7.738637656770302e-08
                """);
        Tables.assertTable(1e-10, result.table("models"), """
                joinpoints  sse
                0           37.9967936595071265
                1           0.2528088769365051
                2           0.2143446425766782
                """);
        Tables.assertRow(
                1e-10,
                result.table("models").where("selected"),
                "joinpoints bic bic3 bic_weight wbic",
                1,
                -3.03172593605391,
                -2.82465038190491,
                0.9933465734187482,
                -2.8260281439012123);
        double[] fitted = Tables.column(result.table("fitted"), "fitted");
        Tables.assertClose(1e-12, new double[] {fitted[0], fitted[11]}, 10.049271456222328, 9.378351798219315);
    }

    @Test
    void ratesWithPoissonErrorsAreLikeTheirCounts() {
        Tables.assertSameResult(
                listed().setStdErrorCol("sqrt(deaths) / 10").analyze(COUNTS),
                counted().analyze(COUNTS));
    }

    @Test
    void anExactModelEndsTheSearchAndHasNoErrors() {
        Result result = listed().setRateCol("pow(2, abs(year - 2006))").analyze(COUNTS);
        assertThat(Tables.texts(result.table("models"), "selected")).containsExactly("false", "true");
        Tables.assertTable(1e-12, result.table("segments"), """
                apc  std_error  conf_low  p_value
                -50  NA         NA        NA
                100  NA         NA        NA
                """);
    }

    @Test
    void shortSeriesAndZerosAreSkipped() {
        Dataset<Row> rows = COUNTS.selectExpr(
                "year",
                "if(year = 2012, 0, deaths) AS deaths",
                "pyears",
                "if(year < 2003, 'a', if(year < 2011, 'b', 'c')) AS area");
        Result result = counted().setByCols("area").setMinJoinpoints(4).analyze(rows);
        Tables.assertTable(0, result.table("models"), "area  joinpoints\nb  1");
        assertThat(result.warnings())
                .satisfiesExactly(
                        text -> assertThat(text).contains("area=a", "few"),
                        text -> assertThat(text).contains("area=c", "zero", "2012"));
    }

    @Test
    void refusesWhatHasNoMeaning() {
        assertThatThrownBy(() -> listed().analyze(COUNTS.union(COUNTS))).hasMessageContaining("period 2001 has 2");
        assertThatThrownBy(() -> listed().setWeightCol("pyears").analyze(COUNTS))
                .hasMessageContaining("weight cannot");
        assertThatThrownBy(
                        () -> counted().setMinJoinpoints(3).setMaxJoinpoints(2).analyze(COUNTS))
                .hasMessageContaining("min-joinpoints is 3");
    }

    @Test
    void thePlotNamesTheChangesInSight() {
        Plots plots = Plots.of(counted().analyze(COUNTS));
        assertThat(plots.get("trend").svg()).contains(">+10.0%*<", ">−7.5%*<", "Rate per 100, log scale");
        assertThat(plots.withXRange(2007, 2013).get("trend").svg())
                .contains("−7.5%*")
                .doesNotContain("+10.0%");
    }
}
