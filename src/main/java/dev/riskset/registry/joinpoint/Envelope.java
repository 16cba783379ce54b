package dev.riskset.registry.joinpoint;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * Of the chains that end at one point, those that have the least error for some height of that end. Whatever follows
 * depends only on that height, so no other chain can be part of the best model. The range of heights is kept as
 * pieces, each with the chain whose parabola is lowest there.
 */
final class Envelope implements Shortlist {

    /** The heights from {@code from} to {@code to}, the chain that holds them, and its greatest error there. */
    private record Piece(double from, double to, Chain chain, double most) {
        Piece(double from, double to, Chain chain) {
            this(from, to, chain, Math.max(chain.sseAt(from), chain.sseAt(to)));
        }

        double least() {
            return chain.sseAt(Math.max(from, Math.min(to, chain.height())));
        }
    }

    private final double low;
    private final double high;
    private final double ceiling;
    private final double noise;
    private final List<Chain> admitted = new ArrayList<>();
    private List<Piece> pieces = new ArrayList<>();

    /** Only heights from low to high and errors up to the ceiling matter. {@code noise} is as in {@link Chain#margin}. */
    Envelope(double low, double high, double ceiling, double noise) {
        this.low = low;
        this.high = high;
        this.ceiling = ceiling;
        this.noise = noise;
    }

    @Override
    public double ceiling() {
        return ceiling;
    }

    @Override
    public int offer(Chain rival) {
        if (rival.sse() > ceiling) {
            return 0;
        }
        if (pieces.isEmpty()) {
            pieces.add(new Piece(low, high, rival));
            admitted.add(rival);
        } else if (winsSomewhere(rival)) {
            List<Piece> shared = new ArrayList<>(pieces.size() + 2);
            pieces.forEach(piece -> share(piece, rival, shared));
            pieces = shared;
            admitted.add(rival);
        }
        return pieces.size();
    }

    @Override
    public List<Chain> chains() {
        Set<Chain> holders = Collections.newSetFromMap(new IdentityHashMap<>());
        pieces.stream().filter(piece -> piece.least() <= ceiling).forEach(piece -> holders.add(piece.chain));
        return admitted.stream().filter(holders::contains).toList();
    }

    /** Within a piece, the rival's lead is greatest at an end, or else where the two parabolas have the same slope. */
    private boolean winsSomewhere(Chain rival) {
        for (Piece piece : pieces) {
            if (rival.sse() < piece.most) {
                Chain holder = piece.chain;
                double parallel = holder.height()
                        + (rival.height() - holder.height())
                                * holder.variance()
                                / (holder.variance() - rival.variance());
                if (wins(rival, holder, piece.from)
                        || wins(rival, holder, piece.to)
                        || (parallel > piece.from && parallel < piece.to && wins(rival, holder, parallel))) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean wins(Chain rival, Chain holder, double height) {
        return rival.sseAt(height) + holder.margin(noise) < holder.sseAt(height);
    }

    /** Cuts a piece where the lead changes, and gives each part to the chain that is lower in its middle. */
    private void share(Piece piece, Chain rival, List<Piece> shared) {
        double from = piece.from;
        for (double cut : crossings(rival, piece.chain)) {
            if (cut > from && cut < piece.to) {
                award(from, cut, rival, piece.chain, shared);
                from = cut;
            }
        }
        award(from, piece.to, rival, piece.chain, shared);
    }

    private void award(double from, double to, Chain rival, Chain holder, List<Piece> shared) {
        Chain winner = wins(rival, holder, (from + to) / 2) ? rival : holder;
        int last = shared.size() - 1;
        if (last >= 0 && isSame(shared.get(last).chain, winner)) {
            shared.set(last, new Piece(shared.get(last).from, to, winner));
        } else {
            shared.add(new Piece(from, to, winner));
        }
    }

    @SuppressWarnings("ReferenceEquality") // Each chain is made once, and equals would walk all its segments.
    private static boolean isSame(Chain one, Chain other) {
        return one == other;
    }

    /**
     * The heights at which the lead changes, in order; NaN or infinite where there is none. They are the roots of au² +
     * 2bu + c, with u measured from the holder's best height, in the form that does not cancel.
     */
    private double[] crossings(Chain rival, Chain holder) {
        double a = 1 / rival.variance() - 1 / holder.variance();
        double b = (holder.height() - rival.height()) / rival.variance();
        double c = rival.sseAt(holder.height()) + holder.margin(noise) - holder.sse();
        double q = -(b + Math.copySign(Math.sqrt(b * b - a * c), b));
        double one = holder.height() + q / a;
        double other = holder.height() + c / q;
        return one > other ? new double[] {other, one} : new double[] {one, other};
    }
}
