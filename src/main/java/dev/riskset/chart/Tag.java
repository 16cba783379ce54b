package dev.riskset.chart;

import dev.riskset.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A short text that stands beside the middle of a straight line, whose ends are given. */
@Internal
public record Tag(double fromX, double fromY, double toX, double toY, String text) {
    private static final double SIZE = 11;

    /** In pixels, between a text and its line. */
    private static final double CLEARANCE = 7;

    /** A number with its sign and so many decimals; one that rounds to 0 has no sign. */
    public static String signed(double value, int decimals) {
        String digits = String.format(Locale.ROOT, "%." + decimals + "f", Math.abs(value));
        return (digits.matches("[0.]+") ? "" : value < 0 ? "−" : "+") + digits;
    }

    /** The middle of a text on the page, and its width. */
    private record Spot(double x, double y, double width) {
        boolean overlaps(Spot other) {
            return Math.abs(x - other.x) < (width + other.width) / 2 && Math.abs(y - other.y) < SIZE;
        }
    }

    /** Draws each above its line, or else below it. One that is out of sight or finds no free place is left out. */
    static void draw(Svg svg, Box box, List<Tag> tags) {
        List<Spot> taken = new ArrayList<>();
        for (Tag tag : tags) {
            tag.spots(box)
                    .filter(spot -> spot.y > box.top() + SIZE / 2 && spot.y < box.top() + box.height() - SIZE / 2)
                    .filter(spot -> taken.stream().noneMatch(spot::overlaps))
                    .findFirst()
                    .ifPresent(spot -> {
                        taken.add(spot);
                        svg.haloed(spot.x, spot.y + 4, tag.text, SIZE);
                    });
        }
    }

    /** The places to try, at right angles to the part of the line that lies between the panel's sides. */
    private Stream<Spot> spots(Box box) {
        double start = box.across().place(fromX);
        double end = box.across().place(toX);
        if (!(end > 0 && start < 1)) {
            return Stream.empty();
        }
        double middle = (box.across().share(fromX) + box.across().share(toX)) / 2;
        double rise = box.up().place(toY) - box.up().place(fromY);
        double x = box.left() + box.width() * middle;
        double y = box.top() + box.height() * (1 - box.up().place(fromY) - rise * (middle - start) / (end - start));
        double angle = Math.atan2(rise * box.height(), (end - start) * box.width());
        double width = Svg.width(text, SIZE);
        double distance = CLEARANCE + (width * Math.abs(Math.sin(angle)) + SIZE * Math.cos(angle)) / 2;
        return Stream.of(distance, -distance, distance + SIZE, -distance - SIZE)
                .map(away -> new Spot(
                        Math.max(
                                box.left() + width / 2 + 2,
                                Math.min(box.left() + box.width() - width / 2, x - away * Math.sin(angle))),
                        y - away * Math.cos(angle),
                        width));
    }
}
