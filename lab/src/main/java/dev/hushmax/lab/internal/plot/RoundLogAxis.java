package dev.hushmax.lab.internal.plot;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.text.NumberFormat;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/** A logarithmic axis marked at round numbers; the library's own marks fall on 10^0.25 and such. */
final class RoundLogAxis extends LogAxis {
  private static final double DECADES_WITH_ROOM = 3;

  private final NumberFormat format;

  RoundLogAxis(String label, NumberFormat format) {
    super(label);
    this.format = format;
  }

  @Override
  public List<NumberTick> refreshTicks(
      Graphics2D canvas, AxisState state, Rectangle2D area, RectangleEdge edge) {
    TextAnchor anchor =
        RectangleEdge.isTopOrBottom(edge) ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
    double low = Math.log10(getLowerBound());
    double high = Math.log10(getUpperBound());
    int[] multiples = high - low < DECADES_WITH_ROOM ? new int[] {1, 2, 5} : new int[] {1};
    List<NumberTick> ticks = new ArrayList<>();
    for (int power = (int) Math.floor(low); power <= high; power++) {
      for (int multiple : multiples) {
        double value = multiple * Math.pow(10, power);
        if (getRange().contains(value)) {
          ticks.add(new NumberTick(value, format.format(value), anchor, TextAnchor.CENTER, 0));
        }
      }
    }
    return ticks;
  }
}
