package dev.riskset.cox.hazard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.riskset.cox.layout.SharedLayout;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Kernel;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sums found by subtraction are held to those that are added up term by term. */
class TurnoverTest {
    private static final int ROWS = 600;
    private static final RiskSetColumns COLUMNS =
            new RiskSetColumns(new FollowUp(0, 1, 2, Block.ABSENT, 3), rows -> rows.factor(0), false);

    /** Late entrants in two strata. The columns are exit, event, entry, weight and linear predictor. */
    private static Block rows(double spread) {
        SplittableRandom random = new SplittableRandom(5);
        double[][] columns = new double[5][ROWS];
        for (int i = 0; i < ROWS; i++) {
            columns[2][i] = random.nextInt(30);
            columns[0][i] = columns[2][i] + 1 + random.nextInt(10);
            columns[1][i] = random.nextInt(2);
            columns[3][i] = 0.5 + random.nextDouble();
            columns[4][i] = spread * random.nextGaussian();
        }
        return new Block(ROWS, columns, Factor.of(random.longs(ROWS, 0, 2).toArray(), stratum -> new Key(stratum)));
    }

    @ParameterizedTest
    @CsvSource({"0.5, true", "30, false"})
    void aDifferenceServesOnlyWhereItKeepsItsDigits(double spread, boolean subtracts) {
        Block rows = rows(spread);
        SharedLayout layout = SharedLayout.of(COLUMNS, Passes.over(List.of(rows)));
        Spans spans = layout.spans(rows);
        Stretch stretch = new Stretch.Local(layout.eventTimes(), spans);
        RowRisks risks = new RowRisks(
                new ShiftedVectors(1, false),
                block -> RowRisks.Bound.of(
                        block.numbers(4), Kernel.scalar(), (row, factor, sums, at) -> sums[at] += factor));
        SweepRequest breslow = new SweepRequest(risks, false);
        RowRisks.Bound bound = spans.bind(risks);
        assertThat(Turnover.sums(stretch, risks).isPresent()).isEqualTo(subtracts);

        RiskSums sums = RiskSums.of(stretch, breslow, true, false);
        IntStream.range(0, layout.eventTimes().size())
                .forEach(t -> assertThat(sums.atRisk()[t])
                        .isCloseTo(
                                IntStream.range(0, ROWS)
                                        .filter(i -> spans.lo[i] <= t && t < spans.hi[i])
                                        .mapToDouble(i -> spans.weight[i] * bound.risk()[i])
                                        .sum(),
                                withinPercentage(1e-10)));

        RowHazards hazards = new RowHazards(new HazardSteps(stretch, breslow, sums), true);
        IntStream.range(0, ROWS)
                .forEach(i -> assertThat(hazards.hazard(spans, bound, i, hazards.scratch()))
                        .isCloseTo(
                                IntStream.range(spans.lo[i], spans.hi[i])
                                        .mapToDouble(t -> bound.risk()[i]
                                                * layout.eventTimes().events()[t]
                                                / sums.atRisk()[t])
                                        .sum(),
                                withinPercentage(1e-10)));
    }
}
