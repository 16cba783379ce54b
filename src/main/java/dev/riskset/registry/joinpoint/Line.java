package dev.riskset.registry.joinpoint;

/**
 * The weighted least-squares line through some points, which are added one by one.
 *
 * @param weight Σw
 * @param x the weighted mean x̄
 * @param y the weighted mean ȳ
 * @param spread Σw(x − x̄)²
 * @param sse the weighted sum of squared residuals
 */
record Line(double weight, double x, double y, double spread, double slope, double sse) {
    static final Line EMPTY = new Line(0, 0, 0, 0, 0, 0);

    /** With one more point. The error grows by a square and is never a difference, so a nearly exact fit keeps its digits. */
    Line with(double px, double py, double w) {
        if (weight == 0) {
            return new Line(w, px, py, 0, 0, 0);
        }
        double share = w / (weight + w);
        double pull = weight * share;
        double dx = px - x;
        double miss = py - at(px);
        double wider = spread + pull * dx * dx;
        return new Line(
                weight + w,
                x + share * dx,
                y + share * (py - y),
                wider,
                slope + pull * dx * miss / wider,
                sse + pull * miss * miss * (spread / wider));
    }

    double at(double px) {
        return y + slope * (px - x);
    }

    /** Of the line's heights at two places, if a point has variance 1/w: 1/Σw + (x₁ − x̄)(x₂ − x̄)/Σw(x − x̄)². */
    double covariance(double first, double second) {
        return 1 / weight + (first - x) * (second - x) / spread;
    }
}
