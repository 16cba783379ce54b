package dev.riskset.chart;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.riskset.report.Plot;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** A plot's SVG, parsed, so that a test can say what it shows. */
record Picture(Document document) {
    static Picture of(Plot plot) {
        try {
            return new Picture(DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .parse(new ByteArrayInputStream(plot.svg().getBytes(UTF_8))));
        } catch (IOException | SAXException | ParserConfigurationException failure) {
            throw new AssertionError(failure);
        }
    }

    List<Element> all(String tag) {
        NodeList nodes = document.getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(k -> (Element) nodes.item(k))
                .toList();
    }

    List<String> texts() {
        return all("text").stream().map(Element::getTextContent).toList();
    }

    /** The texts at each height, joined by bars. */
    List<String> lines() {
        return List.copyOf(all("text").stream()
                .collect(Collectors.groupingBy(
                        text -> number(text, "y"),
                        TreeMap::new,
                        Collectors.mapping(Element::getTextContent, Collectors.joining("|"))))
                .values());
    }

    /** The paths of one width, by which curves, legends and marks differ. */
    List<Element> strokes(String width) {
        return all("path").stream()
                .filter(path -> path.getAttribute("stroke-width").equals(width))
                .toList();
    }

    static double number(Element element, String attribute) {
        return Double.parseDouble(element.getAttribute(attribute));
    }

    static double[] coordinates(Element path) {
        return Pattern.compile("-?[\\d.]+")
                .matcher(path.getAttribute("d"))
                .results()
                .mapToDouble(found -> Double.parseDouble(found.group()))
                .toArray();
    }
}
