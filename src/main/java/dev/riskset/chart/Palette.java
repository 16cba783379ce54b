package dev.riskset.chart;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The colours of a plot's series. */
final class Palette {
    /** Up to so many have Okabe and Ito's colours, which hold for all common kinds of colour blindness. */
    static final int FEW = 8;

    /** Those, with grey for their faint yellow, and then four of Paul Tol's muted colours. */
    private static final List<String> DISTINCT = List.of(
            "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000", "#888", "#332288", "#999933",
            "#882255", "#44aa99");

    static final int MOST = DISTINCT.size();

    /** For a missing level among ordered ones. */
    static final String GREY = "#888";

    /** Matplotlib's plasma without its faint end. It grows steadily lighter, so its order holds without colour vision. */
    private static final List<Integer> RAMP = List.of(0x0d0887, 0x6a00a8, 0xb12a90, 0xe16462, 0xfca636);

    private Palette() {}

    static String distinct(int index) {
        return DISTINCT.get(index);
    }

    /** The colour of one of so many ordered levels. */
    static String ramp(int index, int count) {
        double place = (RAMP.size() - 1.0) * index / (count - 1);
        int below = Math.min(RAMP.size() - 2, (int) place);
        double share = place - below;
        return IntStream.of(16, 8, 0)
                .mapToLong(shift -> Math.round((1 - share) * ((RAMP.get(below) >> shift) & 255)
                        + share * ((RAMP.get(below + 1) >> shift) & 255)))
                .mapToObj(channel -> String.format(Locale.ROOT, "%02x", channel))
                .collect(Collectors.joining("", "#", ""));
    }
}
