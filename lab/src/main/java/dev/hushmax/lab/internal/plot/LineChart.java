package dev.hushmax.lab.internal.plot;

import dev.hushmax.api.check.Fields;
import dev.hushmax.cli.Failure;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Rectangle;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.io.StringWriter;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** Lines with markers and a legend. On a logarithmic axis, a line breaks off where it reaches 0. */
public final class LineChart {
  private static final int WIDTH = 860;
  private static final int HEIGHT = 420;
  private static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  private static final Color GRID = new Color(0xE0E0E0);

  /** Okabe and Ito's colours, which stay apart for colour-blind readers, less the yellow. */
  private static final int[] COLOURS = {
    0x0072B2, 0xD55E00, 0xE69F00, 0xCC79A7, 0x000000, 0x009E73, 0x56B4E9, 0x882255, 0x999933,
    0x888888
  };

  /** An axis and its label. */
  public record Axis(String label, boolean logarithmic) {
    public static Axis linear(String label) {
      return new Axis(label, false);
    }

    public static Axis log(String label) {
      return new Axis(label, true);
    }

    boolean shows(double value) {
      return !logarithmic || value > 0;
    }
  }

  /** One measurement. */
  public record Point(double x, double y) {}

  /** Solid lines are for what is studied, and dashed ones for what it is compared with. */
  public enum Style {
    SOLID,
    DASHED
  }

  private final String title;
  private final Axis x;
  private final Axis y;
  private final XYSeriesCollection lines = new XYSeriesCollection();
  private final List<Style> styles = new ArrayList<>();

  public LineChart(String title, Axis x, Axis y) {
    this.title = title;
    this.x = x;
    this.y = y;
  }

  /** Adds a line, whose name must differ from the others'. */
  public LineChart line(String name, Style style, List<Point> points) {
    XYSeries series = new XYSeries(Fields.printable(name));
    for (Point point : points) {
      if (x.shows(point.x())) {
        series.add(point.x(), y.shows(point.y()) ? Double.valueOf(point.y()) : null);
      }
    }
    lines.addSeries(series);
    styles.add(style);
    return this;
  }

  /** The chart as an SVG document. */
  public String svg() {
    System.setProperty("java.awt.headless", "true");
    try {
      Document document =
          DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument();
      SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
      context.setComment(null);
      context.setPrecision(2);
      SVGGraphics2D canvas = new SVGGraphics2D(context, false);
      canvas.setSVGCanvasSize(new Dimension(WIDTH, HEIGHT));
      chart().draw(canvas, new Rectangle(WIDTH, HEIGHT));
      Element root = canvas.getRoot();
      root.setAttribute("viewBox", "0 0 " + WIDTH + " " + HEIGHT);
      // Batik's own writer would add a DOCTYPE, which strict readers refuse or try to fetch.
      StringWriter text = new StringWriter();
      TransformerFactory.newDefaultInstance()
          .newTransformer()
          .transform(new DOMSource(root), new StreamResult(text));
      return text + "\n";
    } catch (ParserConfigurationException | TransformerException e) {
      throw new IllegalStateException(e);
    } catch (LinkageError | InternalError e) {
      throw new Failure(
          "Cannot draw a plot, because Java finds no fonts. Install fontconfig, freetype and a font.",
          e);
    }
  }

  private JFreeChart chart() {
    XYPlot plot = new XYPlot(lines, axis(x), axis(y), renderer());
    plot.setDomainGridlinePaint(GRID);
    plot.setRangeGridlinePaint(GRID);
    plot.setDomainGridlineStroke(new BasicStroke(1));
    plot.setRangeGridlineStroke(new BasicStroke(1));
    JFreeChart chart =
        new JFreeChart(Fields.printable(title), TEXT.deriveFont(Font.BOLD, 15), plot, true);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(6, 6, 6, 12));
    chart.getLegend().setPosition(RectangleEdge.RIGHT);
    chart.getLegend().setItemFont(TEXT);
    chart.getLegend().setItemLabelPadding(new RectangleInsets(3, 4, 3, 8));
    return chart;
  }

  private XYLineAndShapeRenderer renderer() {
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
    renderer.setLegendLine(new Line2D.Double(-14, 0, 14, 0));
    for (int i = 0; i < styles.size(); i++) {
      boolean solid = styles.get(i) == Style.SOLID;
      float[] dashes = solid ? null : new float[] {5, 3};
      renderer.setSeriesPaint(i, new Color(COLOURS[i % COLOURS.length]));
      renderer.setSeriesStroke(
          i,
          new BasicStroke(
              solid ? 2 : 1.3f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
      renderer.setSeriesShape(
          i, solid ? new Ellipse2D.Double(-3, -3, 6, 6) : new Rectangle2D.Double(-2, -2, 4, 4));
    }
    return renderer;
  }

  private static ValueAxis axis(Axis axis) {
    DecimalFormat plain =
        new DecimalFormat("#,##0.#########", DecimalFormatSymbols.getInstance(Locale.ROOT));
    NumberAxis linear = new NumberAxis(axis.label());
    linear.setNumberFormatOverride(plain);
    ValueAxis made = axis.logarithmic() ? new RoundLogAxis(axis.label(), plain) : linear;
    made.setLabelFont(TEXT);
    made.setTickLabelFont(TEXT);
    return made;
  }
}
