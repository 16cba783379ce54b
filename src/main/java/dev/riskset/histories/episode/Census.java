package dev.riskset.histories.episode;

import dev.riskset.Internal;
import dev.riskset.engine.Mergeable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The counts of people, pieces and records. */
@Internal
public final class Census implements Mergeable<Census> {
    /** At so many even times, from 0 on, it counts the people at risk. */
    public static final int TIMES = 500;

    private static final int PLACEMENTS = Placement.values().length;

    private final double step;
    private final long[][] placed;
    private final long[] tied;
    private final long[] contested;

    /** For each {@code ever} variable, and last for everybody, how the number at risk changes at each time. */
    private final long[][] turnover;

    private final int[] evers;
    private long people;
    private long pieces;
    private long events;
    private double exposure;
    private long overlappingRows;
    private @Nullable PersonId overlapping;

    /** No piece ends after {@code latest}. */
    public Census(List<Variable> variables, double latest) {
        int count = variables.size();
        step = latest / TIMES;
        placed = new long[count][PLACEMENTS];
        tied = new long[count];
        contested = new long[count];
        evers = IntStream.range(0, count)
                .filter(v -> variables.get(v).kind() == Variable.Kind.EVER)
                .toArray();
        turnover = new long[count + 1][TIMES + 1];
    }

    /** Counts a record for a variable. */
    public void place(int variable, Placement placement) {
        placed[variable][column(placement)]++;
    }

    void tie(int variable, boolean differs) {
        tied[variable]++;
        contested[variable] += differs ? 1 : 0;
    }

    void add(PersonId id, Cutter.State state, int rows) {
        if (state == Cutter.State.FOLLOWED) {
            people++;
        } else if (state == Cutter.State.OVERLAPPING) {
            overlap(id, rows);
        }
    }

    private void overlap(PersonId id, long rows) {
        overlappingRows += rows;
        overlapping = overlapping == null || id.compareTo(overlapping) < 0 ? id : overlapping;
    }

    void add(Spell<?> row, Piece piece) {
        pieces++;
        events += piece.last && row.event() ? 1 : 0;
        exposure += piece.time - piece.entry;
        int from = Math.min(TIMES, (int) Math.ceil(piece.entry / step));
        int to = Math.min(TIMES, (int) Math.ceil(piece.time / step));
        follow(turnover[tied.length], from, to);
        for (int v : evers) {
            if (piece.value(v) == 1) {
                follow(turnover[v], from, to);
            }
        }
    }

    private static void follow(long[] changes, int from, int to) {
        changes[from]++;
        changes[to]--;
    }

    @Override
    public void merge(Census later) {
        people += later.people;
        pieces += later.pieces;
        events += later.events;
        exposure += later.exposure;
        if (later.overlapping != null) {
            overlap(later.overlapping, later.overlappingRows);
        }
        add(tied, later.tied);
        add(contested, later.contested);
        IntStream.range(0, placed.length).forEach(v -> add(placed[v], later.placed[v]));
        IntStream.range(0, turnover.length).forEach(v -> add(turnover[v], later.turnover[v]));
    }

    private static void add(long[] sum, long[] more) {
        Arrays.setAll(sum, k -> sum[k] + more[k]);
    }

    public long people() {
        return people;
    }

    public long pieces() {
        return pieces;
    }

    public long events() {
        return events;
    }

    /** Σ (time − entry). */
    public double exposure() {
        return exposure;
    }

    /** All rows of the people of whom two share time. */
    public long overlappingRows() {
        return overlappingRows;
    }

    /** The lowest id among them. */
    public Optional<PersonId> overlapping() {
        return Optional.ofNullable(overlapping);
    }

    public long records(int variable, Placement placement) {
        return placed[variable][column(placement)];
    }

    @SuppressWarnings("EnumOrdinal") // the counts are never stored
    private static int column(Placement placement) {
        return placement.ordinal();
    }

    /** Of the records of each person and time, all but one. */
    public long tied(int variable) {
        return tied[variable];
    }

    /** Whether tied records disagree on a latest value. */
    public boolean isContested(int variable) {
        return contested[variable] > 0;
    }

    /** The kth of the {@link #TIMES}. */
    public double time(int k) {
        return k * step;
    }

    /** The people at risk just after each of those. */
    public long[] atRisk() {
        return atRisk(tied.length);
    }

    /** Those among them for whom an {@code ever} variable is 1. */
    public long[] atRisk(int variable) {
        long[] counts = turnover[variable].clone();
        Arrays.parallelPrefix(counts, Long::sum);
        return counts;
    }
}
