package dev.riskset.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;

class SimulateTest {
    @Test
    void theSeedAloneDecidesAPerson() {
        Function<Simulate, List<Row>> first = simulate ->
                simulate.analyze(Sparks.SPARK).table("people").where("id <= 20").collectAsList();
        assertThat(first.apply(new Simulate().setPeople(20)))
                .isEqualTo(first.apply(new Simulate().setPeople(1000)))
                .isNotEqualTo(first.apply(new Simulate().setPeople(20).setSeed(2)));
    }

    @Test
    void theBackgroundHasTheLifeExpectancyOfTheBook() {
        Dataset<Row> table = new LifeTable()
                .setAgeCol("age")
                .setMxCol("mx")
                .setAx("constant")
                .transform(new Simulate().analyze(Sparks.SPARK).table("population"));
        assertThat(Tables.cell(table, "ex")).isCloseTo(75.37, within(0.015));
    }

    @Test
    void peopleAreFollowedInTheYearsAndRegionsGiven() {
        Simulate simulate =
                new Simulate().setPeople(2000).setRegions(2).setFirstYear(1990).setLastYear(1992);
        Row seen = simulate.analyze(Sparks.SPARK)
                .table("people")
                .selectExpr("string(min(entry))", "year(max(exit))", "max(region)")
                .first();
        assertThat(seen).isEqualTo(RowFactory.create("1990-01-01", 1992, "R2"));
        assertThatThrownBy(() -> simulate.setLastYear(1989).analyze(Sparks.SPARK))
                .hasMessageContaining("first-year must not be after last-year");
    }

    @Test
    void theSchemaIsKnownBeforeAnybodyIsDrawn() {
        Dataset<Row> nothing = Sparks.SPARK.emptyDataFrame();
        assertThat(new Simulate().transformSchema(nothing.schema()).simpleString())
                .contains("birth:date")
                .isEqualTo(new Simulate().transform(nothing).schema().simpleString());
    }
}
