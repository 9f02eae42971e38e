package org.loadlab.io.tabular;

import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.format.Sink;
import org.loadlab.io.source.Unit;
import org.loadlab.transforms.Doubt;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.preprocess.Channel;
import org.loadlab.transforms.preprocess.Clock;

/** Where one column's values of one kind of row go. */
final class Route {
  private final Sink sink;
  private final Channel channel;
  private final Unit unit;
  private final double scale;
  private final Sink.Track wall;
  private Sink.@Nullable Track instant;
  private Sink.@Nullable Track marked;

  Route(Sink sink, Channel channel, Unit unit, double scale) {
    this.sink = sink;
    this.channel = channel;
    this.unit = unit;
    this.scale = scale;
    wall = sink.track(channel);
  }

  String meter() {
    return channel.meter();
  }

  ZoneId zone() {
    return channel.clock().zone();
  }

  Unit unit() {
    return unit;
  }

  /** A number as it is written, in kWh, kW or degrees Celsius. */
  double convert(double number) {
    // Dividing by ten is exact where multiplying by a tenth is not.
    return unit.convert(scale == 1 ? number : scale < 1 ? number / (1 / scale) : number * scale);
  }

  /** For stamps of a kind. */
  Sink.Track track(Clock.Kind kind) {
    if (kind == Clock.Kind.INSTANT) {
      instant = instant == null ? sink.track(as(kind)) : instant;
      return instant;
    }
    if (kind == Clock.Kind.MARKED) {
      marked = marked == null ? sink.track(as(kind)) : marked;
      return marked;
    }
    return wall;
  }

  private Channel as(Clock.Kind kind) {
    if (kind == Clock.Kind.MARKED && channel.clock().kind() == Clock.Kind.UNNAMED) {
      throw new InputException(
              "some stamps are marked as summer time, winter time or a repeated hour, but the file names no zone",
              "Set clock (--clock on the command line) to their zone, such as America/Chicago")
          .settledBy(Doubt.of("clock"));
    }
    return channel.with(channel.measure(), channel.clock().as(kind));
  }
}
