package dev.riskset.histories.episode;

import dev.riskset.engine.block.Key;
import dev.riskset.numeric.RadixSort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One variable over one person's time. It is given the person's records in any order, is {@link #sort sorted}, and then
 * moves forward through their starts and ends. It is cleared and used again for the next person.
 */
final class Course {
    /** Values are the same if they differ by this share of the numbers that went into them. */
    private static final double ROUND_OFF = 1e-13;

    private final Variable variable;
    private double[] starts = new double[16];
    private double[] ends = new double[16];
    private double[] values = new double[16];
    private int size;

    /** Those of the records, each of which has its label's place here as its value. */
    private List<String> labels = new ArrayList<>();

    private double tolerance;
    private int[] byStart = {};
    private int[] byEnd = {};
    private int started;
    private int ended;

    /** The records that have started, with the latest on top. Those that have ended are dropped when they come to the top. */
    private int[] stack = {};

    private int height;

    // The sum of the values in force is sum + lost, so that a large dose that ends leaves the small ones their digits.
    private double sum;
    private double lost;
    private double magnitude;

    private @Nullable Object baseline;
    private double baselineValue;
    private double held;
    private double heldMagnitude;

    Course(Variable variable) {
        this.variable = variable;
    }

    void clear() {
        size = 0;
        labels.clear();
    }

    /** A record that is in force from {@code start} until {@code end}, which may be infinite. */
    void add(double start, double end, double value) {
        if (size == starts.length) {
            starts = Arrays.copyOf(starts, 2 * size);
            ends = Arrays.copyOf(ends, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
        }
        starts[size] = start;
        ends[size] = end;
        values[size++] = value;
    }

    void add(double start, double end, String label) {
        add(start, end, labels.size());
        labels.add(label);
    }

    int size() {
        return size;
    }

    /** Orders the records by start and then value, joins starts that differ by round-off, and goes back before the first. */
    void sort(double sameWithin) {
        tolerance = sameWithin;
        if (variable.labelled()) {
            rankLabels();
        }
        byStart = RadixSort.by(starts, RadixSort.identity(size));
        boolean tied = false;
        for (int k = 1; k < size; k++) {
            if (start(k) - start(k - 1) <= tolerance) {
                starts[byStart[k]] = start(k - 1);
                tied = true;
            }
        }
        if (tied && variable.hasValues()) {
            byStart = RadixSort.by(starts, RadixSort.by(values, byStart));
        }
        byEnd = variable.expires() ? RadixSort.by(ends, byStart.clone()) : byStart;
        stack = stack.length < size ? new int[starts.length] : stack;
        started = 0;
        ended = 0;
        height = 0;
        clearSum();
    }

    private void rankLabels() {
        List<String> given = labels;
        labels = given.stream()
                .distinct()
                .sorted(Course::compareLabels)
                .collect(Collectors.toCollection(ArrayList::new));
        for (int i = 0; i < size; i++) {
            values[i] = rankOf(given.get(i));
        }
    }

    /** −1 for a label that no record has. */
    private int rankOf(@Nullable Object label) {
        return label instanceof String text
                ? Math.max(-1, Collections.binarySearch(labels, text, Course::compareLabels))
                : -1;
    }

    private static int compareLabels(String a, String b) {
        return new Key(a).compareTo(new Key(b));
    }

    /** The kth start, in order. */
    double start(int k) {
        return starts[byStart[k]];
    }

    /** Whether the kth record starts with the one before it. */
    boolean isTied(int k) {
        return k > 0 && start(k) == start(k - 1);
    }

    /** Whether they also disagree on what the latest value is. */
    boolean isContested(int k) {
        return variable.kind() == Variable.Kind.LATEST
                && isTied(k)
                && differ(values[byStart[k]], values[byStart[k - 1]], 0);
    }

    /** The next time at which a record starts or ends; infinite if none does. */
    double next() {
        double start = started < size ? start(started) : Double.POSITIVE_INFINITY;
        return ended < size && ends[byEnd[ended]] < start ? ends[byEnd[ended]] : start;
    }

    /** Moves on, so that the records in force are those with start ≤ time &lt; end. */
    void advance(double time) {
        double reached = time + tolerance;
        while (started < size && start(started) <= reached) {
            int record = byStart[started++];
            stack[height++] = record;
            accumulate(values[record]);
            magnitude += Math.abs(values[record]);
        }
        while (ended < size && ends[byEnd[ended]] <= reached) {
            int record = byEnd[ended++];
            accumulate(-values[record]);
            magnitude -= Math.abs(values[record]);
        }
        while (height > 0 && ends[stack[height - 1]] <= reached) {
            height--;
        }
        if (height == 0) {
            clearSum();
        }
    }

    /** Neumaier's compensated summation. */
    private void accumulate(double value) {
        double total = sum + value;
        lost += Math.abs(sum) >= Math.abs(value) ? (sum - total) + value : (value - total) + sum;
        sum = total;
    }

    private void clearSum() {
        sum = 0;
        lost = 0;
        magnitude = 0;
    }

    /** Sets what stands in the coming row while no record is in force. */
    void fallBackOn(@Nullable Object cell) {
        baseline = cell;
        baselineValue = variable.labelled() ? rankOf(cell) : cell instanceof Double number ? number : Double.NaN;
    }

    /** Takes the present value for that of a piece which starts now. */
    void hold() {
        held = present();
        heldMagnitude = magnitude;
    }

    /** Whether a piece must end at the time reached. */
    boolean cutsAt(double time) {
        return switch (variable.kind()) {
            case EVENT -> occursAt(time);
            case COUNT -> differ(held, present(), Math.max(heldMagnitude, magnitude));
            case EVER, LATEST -> differ(held, present(), 0);
        };
    }

    /** The value of the piece that ends at the time reached. */
    double valueUntil(double time) {
        return variable.kind() != Variable.Kind.EVENT ? held : occursAt(time) ? 1 : 0;
    }

    /** The same as a table holds it. */
    @Nullable
    Object cellUntil(double time) {
        return switch (variable.kind()) {
            case EVER, EVENT -> Long.valueOf((long) valueUntil(time));
            case COUNT -> Double.valueOf(held);
            case LATEST -> {
                if (variable.labelled()) {
                    yield held < 0 ? baseline : labels.get((int) held);
                }
                yield Double.isNaN(held) ? null : Double.valueOf(held);
            }
        };
    }

    private boolean occursAt(double time) {
        return started > 0 && start(started - 1) >= time - tolerance;
    }

    private double present() {
        return switch (variable.kind()) {
            case EVER, EVENT -> height > 0 ? 1 : 0;
            case COUNT -> differ(sum + lost, 0, magnitude) ? sum + lost : 0;
            case LATEST -> height > 0 ? values[stack[height - 1]] : baselineValue;
        };
    }

    /** Whether two values differ beyond their round-off, or that of numbers of some magnitude. NaN is a value of its own. */
    private static boolean differ(double a, double b, double magnitude) {
        return Double.isNaN(a) != Double.isNaN(b) || Math.abs(a - b) > ROUND_OFF * Math.max(magnitude, Math.abs(a));
    }
}
