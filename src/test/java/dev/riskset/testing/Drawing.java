package dev.riskset.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.riskset.engine.table.Result;
import dev.riskset.report.Plots;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** A chart's SVG, read back in the units of its axes. */
public final class Drawing {
    private static final Pattern POINT = Pattern.compile("(?:[ML ]|^)(-?[\\d.]+) (-?[\\d.]+)");

    private final Document svg;

    private Drawing(Document svg) {
        this.svg = svg;
    }

    public static Drawing of(Result result, String plot) throws Exception {
        return new Drawing(DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(Plots.of(result).get(plot).svg().getBytes(UTF_8))));
    }

    private List<Element> elements(String tag) {
        NodeList nodes = svg.getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(k -> (Element) nodes.item(k))
                .toList();
    }

    public List<String> texts() {
        return elements("text").stream().map(Element::getTextContent).toList();
    }

    /** The corners of the first curve, each as its time and height. The chart must have one panel. */
    public List<double[]> curve() {
        return points(
                path -> path.getAttribute("stroke-width").equals("1.6") && !path.hasAttribute("stroke-dasharray"));
    }

    public List<double[]> dashes() {
        return points(path -> path.hasAttribute("stroke-dasharray"));
    }

    public List<double[]> band() {
        return points(path -> path.getAttribute("d").endsWith("z"));
    }

    /** The upper ends of the first curve's marks of censoring. */
    public List<double[]> marks() {
        return points(path -> path.getAttribute("stroke-width").equals("0.8"));
    }

    /** The values at the ticks of the time axis. */
    public double[] ticks() {
        return labels("middle", "y").stream().mapToDouble(Drawing::value).toArray();
    }

    /** The first line of numbers at risk. */
    public double[] atRisk() {
        return texts().stream()
                .dropWhile(text -> !text.equals("Number at risk"))
                .skip(2)
                .limit(ticks().length)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private List<double[]> points(Predicate<Element> wanted) {
        String path = elements("path").stream()
                .filter(wanted)
                .findFirst()
                .orElseThrow()
                .getAttribute("d");
        DoubleUnaryOperator across = scale(labels("middle", "y"), "x", 0);
        // A label's baseline lies four pixels below its tick.
        DoubleUnaryOperator up = scale(labels("end", "x"), "y", 4);
        return POINT.matcher(path)
                .results()
                .map(point -> new double[] {
                    across.applyAsDouble(Double.parseDouble(point.group(1))),
                    up.applyAsDouble(Double.parseDouble(point.group(2)))
                })
                .toList();
    }

    /** The first numbers with this anchor that stand in one line. */
    private List<Element> labels(String anchor, String shared) {
        List<Element> all = elements("text").stream()
                .filter(text -> text.getAttribute("text-anchor").equals(anchor)
                        && text.getTextContent().matches("−?[\\d.]+"))
                .toList();
        return all.stream()
                .takeWhile(text -> text.getAttribute(shared).equals(all.get(0).getAttribute(shared)))
                .toList();
    }

    private static DoubleUnaryOperator scale(List<Element> labels, String attribute, double offset) {
        Element first = labels.get(0);
        Element last = labels.get(labels.size() - 1);
        double from = Double.parseDouble(first.getAttribute(attribute));
        double slope = (value(last) - value(first)) / (Double.parseDouble(last.getAttribute(attribute)) - from);
        return pixel -> value(first) + slope * (pixel + offset - from);
    }

    private static double value(Element label) {
        return Double.parseDouble(label.getTextContent().replace('−', '-'));
    }
}
