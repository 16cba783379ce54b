package dev.riskset.registry.prevalence;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.numeric.Bands;
import dev.riskset.numeric.Vectors;
import dev.riskset.registry.lexis.LifeLine;
import dev.riskset.registry.lexis.Records;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The cases of one block as they stand on the index date T, at which the records' observation ends. */
@Internal
public final class Cases {
    /** The cell of a case that is too young, or was diagnosed too long ago. It still tells about survival. */
    public static final int NOT_SHOWN = -1;

    private final double[] cell;
    private final double[] weight;
    private final double[] dead;
    private final double[] lost;
    private final double[] followed;
    private final double[] untilIndex;

    /**
     * The cells in which cases are counted. Each case has one: that of its age band on T, and of the shortest duration that
     * reaches back to its diagnosis.
     *
     * @param ages a single band that starts at −∞, if ages are not told apart
     * @param durations increasing, in years
     */
    public record Grid(Bands ages, double[] durations) implements Serializable {
        public int cell(int ageBand, int duration) {
            return ageBand * durations.length + duration;
        }

        public int ageBandOf(int cell) {
            return cell / durations.length;
        }
    }

    public Cases(Records records, Grid grid, Block rows) {
        double index = records.end();
        double tolerance = records.clock().tolerance;
        double[] earliest = Arrays.stream(grid.durations)
                .map(years -> records.clock().yearsBefore(index, years) - tolerance)
                .toArray();
        cell = new double[rows.size()];
        weight = rows.numbersOr(records.weight(), 1);
        dead = new double[rows.size()];
        lost = new double[rows.size()];
        followed = new double[rows.size()];
        untilIndex = new double[rows.size()];
        LifeLine life = new LifeLine(records, rows);
        for (int i = 0; i < rows.size(); i++) {
            life.moveTo(i);
            int age = grid.ages.at(0) < 0 ? 0 : grid.ages.indexOf(life.ageAt(index));
            int duration = 0;
            while (duration < earliest.length && life.origin() < earliest[duration]) {
                duration++;
            }
            cell[i] = age < 0 || duration == earliest.length ? NOT_SHOWN : grid.cell(age, duration);
            boolean left = life.to() < index - tolerance;
            dead[i] = life.died() ? 1 : 0;
            lost[i] = left && !life.died() ? 1 : 0;
            untilIndex[i] = index - life.origin();
            followed[i] = left ? Math.max(0, life.to() - life.origin()) : untilIndex[i];
        }
    }

    public double[] cells() {
        return cell;
    }

    public double[] weights() {
        return weight;
    }

    /** 1 for a death before T, else 0. */
    public double[] dead() {
        return dead;
    }

    /** The time from the diagnosis to the exit, or to T if that is earlier. */
    public double[] followed() {
        return followed;
    }

    /** The time from the diagnosis to T. */
    public double[] untilIndex() {
        return untilIndex;
    }

    /** The cell of each case that left alive before T; {@link #NOT_SHOWN} for the others. */
    public double[] cellsOfLost() {
        return IntStream.range(0, cell.length)
                .mapToDouble(i -> lost[i] == 1 ? cell[i] : NOT_SHOWN)
                .toArray();
    }

    /** What each case adds to those alive, dead and lost, in this order. */
    public double[][] counts() {
        double[] alive = new double[weight.length];
        Arrays.setAll(alive, i -> weight[i] * (1 - dead[i] - lost[i]));
        return new double[][] {alive, Vectors.times(weight, dead), Vectors.times(weight, lost)};
    }
}
