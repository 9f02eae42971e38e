package org.loadlab.transforms.series;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.ZoneId;
import java.util.BitSet;
import org.apache.beam.sdk.coders.AtomicCoder;
import org.apache.beam.sdk.coders.BitSetCoder;
import org.apache.beam.sdk.coders.CoderProvider;
import org.apache.beam.sdk.coders.CoderProviders;
import org.apache.beam.sdk.coders.StringUtf8Coder;
import org.apache.beam.sdk.values.TypeDescriptor;

/** Writes a series as a short header and one block of doubles. */
public final class SeriesCoder extends AtomicCoder<Series> {
  private static final SeriesCoder INSTANCE = new SeriesCoder();

  private SeriesCoder() {}

  /** The coder. */
  public static SeriesCoder of() {
    return INSTANCE;
  }

  /** For {@code DefaultCoder}. */
  public static CoderProvider getCoderProvider() {
    return CoderProviders.forCoder(TypeDescriptor.of(Series.class), INSTANCE);
  }

  @Override
  public void encode(Series series, OutputStream stream) throws IOException {
    DataOutputStream out = new DataOutputStream(stream);
    Timeline timeline = series.axis().timeline();
    StringUtf8Coder.of().encode(series.id(), out);
    out.writeInt(timeline.step().amount());
    out.writeUTF(timeline.step().unit().name());
    out.writeUTF(timeline.zone().getId());
    out.writeInt(timeline.phase());
    out.writeLong(series.axis().first());
    Blocks.write(series.values(), out);
    BitSetCoder.of().encode(series.filled(), out);
    Blocks.writeCounts(series.counts(), out);
    out.writeInt(series.horizon());
  }

  @Override
  public Series decode(InputStream stream) throws IOException {
    DataInputStream in = new DataInputStream(stream);
    String id = StringUtf8Coder.of().decode(in);
    Step step = new Step(in.readInt(), Step.Unit.valueOf(in.readUTF()));
    Timeline timeline = new Timeline(step, ZoneId.of(in.readUTF()), in.readInt());
    long first = in.readLong();
    double[] values = Blocks.read(in);
    Axis axis = new Axis(timeline, first, values.length);
    BitSet filled = BitSetCoder.of().decode(in);
    Counts counts = Blocks.readCounts(in);
    return Series.wrap(id, axis, values)
        .with(axis, values, filled)
        .withCounts(counts)
        .withHorizon(in.readInt());
  }

  @Override
  public boolean consistentWithEquals() {
    return true;
  }
}
