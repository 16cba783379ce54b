package dev.riskset.chart;

import dev.riskset.Internal;
import dev.riskset.numeric.ConfLimits;
import dev.riskset.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One thing drawn for a series.
 *
 * @param top the upper ends of a band or of bars, whose lower ends are {@code y}
 */
@Internal
public record Trace(Kind kind, double[] x, double[] y, double[] top) {
    /** How the points are drawn. */
    public enum Kind {
        LINE,
        DASHED,
        /** A line through points, which must stand out from them. */
        TREND,
        STEPS,
        BAND,
        STEP_BAND,
        /** A layer of a stack, which changes in steps. */
        STEP_AREA,
        /** The upright strokes that mark censorings. */
        MARKS,
        POINTS,
        /** Points that stand out on a {@link #TREND}. */
        RINGS,
        BARS,
        /** Filled bars. The points come in pairs, which are the left and the right side of one. */
        BOXES
    }

    private static final String DASHES = " stroke-dasharray=\"6 4\"";

    /** Marks are dense where censorings are, so only those that would coincide are merged. */
    private static final double MARK_CELL = 0.25;

    public static Trace of(Kind kind, double[] x, double[] y) {
        return new Trace(kind, x, y, y);
    }

    /** A band or bars between limits. */
    public static Trace between(Kind kind, double[] x, List<ConfLimits> limits) {
        return new Trace(
                kind,
                x,
                limits.stream().mapToDouble(ConfLimits::low).toArray(),
                limits.stream().mapToDouble(ConfLimits::high).toArray());
    }

    /** Bars between neighbouring edges, as a trace for each layer. Positive values are stacked upward from 0, and negative ones downward. */
    public static List<Trace> stacked(double[] edges, List<double[]> layers) {
        double[] sides = IntStream.range(0, 2 * (edges.length - 1))
                .mapToDouble(i -> edges[(i + 1) / 2])
                .toArray();
        double[] above = new double[sides.length];
        double[] below = new double[sides.length];
        List<Trace> traces = new ArrayList<>();
        for (double[] values : layers) {
            double[] from = new double[sides.length];
            double[] to = new double[sides.length];
            for (int i = 0; i < sides.length; i++) {
                double[] stack = values[i / 2] < 0 ? below : above;
                from[i] = stack[i];
                stack[i] += values[i / 2];
                to[i] = stack[i];
            }
            traces.add(new Trace(Kind.BOXES, sides, from, to));
        }
        return traces;
    }

    /** Step functions of x, each filled from the top of the one before. */
    public static List<Trace> stackedSteps(double[] x, List<double[]> layers) {
        List<Trace> traces = new ArrayList<>();
        double[] floor = new double[x.length];
        for (double[] values : layers) {
            double[] ceiling = Vectors.plus(floor, values);
            traces.add(new Trace(Kind.STEP_AREA, x, floor, ceiling));
            floor = ceiling;
        }
        return traces;
    }

    boolean isBand() {
        return kind == Kind.BAND || kind == Kind.STEP_BAND;
    }

    /** Draws it, given the pixel of each value. Points within {@code grain} pixels of the last one drawn are passed over. */
    void draw(Svg svg, DoubleUnaryOperator across, DoubleUnaryOperator up, String colour, double grain) {
        double[] px = Arrays.stream(x).map(across).toArray();
        double[] py = Arrays.stream(y).map(up).toArray();
        double[] pt = Arrays.stream(top).map(up).toArray();
        List<int[]> runs = runs(i -> !Double.isNaN(px[i] + py[i] + pt[i]));
        switch (kind) {
            case LINE, DASHED, TREND, STEPS ->
                svg.stroke(
                        runs.stream().map(run -> "M" + line(run, px, py, grain)).collect(Collectors.joining()),
                        kind == Kind.TREND ? Facets.colour(1) : colour,
                        1.6,
                        kind == Kind.DASHED ? DASHES : "");
            case BAND, STEP_BAND, STEP_AREA ->
                svg.fill(
                        runs.stream()
                                .map(run -> band(run, px, py, pt, isBand() ? 2 * grain : grain))
                                .collect(Collectors.joining()),
                        colour,
                        isBand() ? 0.16 : 0.85);
            case MARKS -> svg.stroke(scattered(runs, px, py, MARK_CELL, -3, "v6"), colour, 0.8, "");
            case POINTS ->
                svg.stroke(
                        scattered(runs, px, py, 3 * grain, 0, "h0"),
                        colour,
                        x.length > 60 ? 3 : 5,
                        " stroke-linecap=\"round\" opacity=\"" + (x.length > 60 ? 0.5 : 0.9) + '"');
            case RINGS -> {
                String dots = scattered(runs, px, py, MARK_CELL, 0, "h0");
                svg.stroke(dots, Facets.colour(1), 9, " stroke-linecap=\"round\"");
                svg.stroke(dots, "#fff", 5, " stroke-linecap=\"round\"");
            }
            case BOXES -> svg.fill(boxes(px, py, pt), colour, 1);
            case BARS ->
                svg.stroke(
                        runs.stream()
                                .flatMapToInt(Arrays::stream)
                                .mapToObj(i -> "M" + pair(px[i], py[i]) + "V" + Svg.number(pt[i]))
                                .collect(Collectors.joining()),
                        colour,
                        1,
                        "");
        }
    }

    /** The stretches of points that can be drawn.  */
    private List<int[]> runs(IntPredicate drawn) {
        List<int[]> runs = new ArrayList<>();
        int from = 0;
        for (int i = 0; i <= x.length; i++) {
            if (i == x.length || !drawn.test(i)) {
                if (i > from) {
                    runs.add(IntStream.range(from, i).toArray());
                }
                from = i + 1;
            }
        }
        return runs;
    }

    /** The corners of the line, as pixels across and up. */
    private List<double[]> corners(int[] run, double[] px, double[] py, double grain) {
        boolean stepped = kind == Kind.STEPS || kind == Kind.STEP_BAND || kind == Kind.STEP_AREA;
        List<double[]> corners = new ArrayList<>(List.of(new double[] {px[run[0]], py[run[0]]}));
        for (int i : run) {
            double[] last = corners.get(corners.size() - 1);
            double rise = Math.abs(py[i] - last[1]);
            // Steps too small to see are drawn as a slope, which takes half the corners.
            boolean visible = stepped && i > run[0] && Math.abs(py[i] - py[i - 1]) >= grain;
            if (visible) {
                corners.add(new double[] {px[i], py[i - 1]});
            }
            if (visible || i == run[run.length - 1] || Math.hypot(px[i] - last[0], rise) >= 4 * grain) {
                corners.add(new double[] {px[i], py[i]});
            }
        }
        return corners;
    }

    private String line(int[] run, double[] px, double[] py, double grain) {
        return path(corners(run, px, py, grain));
    }

    private String band(int[] run, double[] px, double[] low, double[] high, double grain) {
        List<double[]> outline = corners(run, px, high, grain);
        Collections.reverse(outline);
        outline.addAll(corners(run, px, low, grain));
        int after = run[run.length - 1] + 1;
        if (kind == Kind.STEP_BAND && after < px.length && !Double.isNaN(px[after])) {
            outline.add(new double[] {px[after], low[after - 1]});
            outline.add(new double[] {px[after], high[after - 1]});
        }
        return "M" + path(outline) + "z";
    }

    private static String path(List<double[]> corners) {
        return corners.stream().map(corner -> pair(corner[0], corner[1])).collect(Collectors.joining(" "));
    }

    /** One mark in each square of so many pixels. */
    private static String scattered(List<int[]> runs, double[] px, double[] py, double cell, double lift, String mark) {
        Set<List<Long>> taken = new HashSet<>();
        return runs.stream()
                .flatMapToInt(Arrays::stream)
                .filter(i -> taken.add(List.of(Math.round(px[i] / cell), Math.round(py[i] / cell))))
                .mapToObj(i -> "M" + pair(px[i], py[i] + lift) + mark)
                .collect(Collectors.joining());
    }

    /** Those too flat to see are left out, and those that are wide enough stand a little apart. */
    private static String boxes(double[] px, double[] from, double[] to) {
        StringBuilder path = new StringBuilder();
        for (int i = 0; i < px.length; i += 2) {
            double width = px[i + 1] - px[i];
            if (width > 0 && Math.abs(to[i] - from[i]) >= 0.05) {
                double gap = width > 4 ? 0.5 : 0;
                String left = Svg.number(px[i] + gap);
                path.append("M" + left + " " + Svg.number(from[i]) + "H" + Svg.number(px[i + 1] - gap) + "V"
                        + Svg.number(to[i]) + "H" + left + "z");
            }
        }
        return path.toString();
    }

    private static String pair(double x, double y) {
        return Svg.number(x) + " " + Svg.number(y);
    }
}
