package org.loadlab.runners.cli;

import java.io.ByteArrayOutputStream;
import java.io.FileNotFoundException;
import java.net.SocketException;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.regex.Pattern;
import org.apache.beam.sdk.io.FileSystem;
import org.apache.beam.sdk.io.FileSystemRegistrar;
import org.apache.beam.sdk.io.FileSystemUtils;
import org.apache.beam.sdk.io.fs.CreateOptions;
import org.apache.beam.sdk.io.fs.MatchResult;
import org.apache.beam.sdk.io.fs.MoveOptions;
import org.apache.beam.sdk.io.fs.ResolveOptions;
import org.apache.beam.sdk.io.fs.ResourceId;
import org.apache.beam.sdk.options.ExperimentalOptions;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.jspecify.annotations.Nullable;

/** An object store in memory, under {@code bucket://}. It has names, and no folders. */
public final class Bucket extends FileSystem<Bucket.Key> {
  /** As a real store needs its settings, this one is there only if Beam is given this flag. */
  static final String FLAG = "--experiments=bucket";

  static final Map<String, byte[]> OBJECTS = new ConcurrentSkipListMap<>();

  /** The store goes away at a copy to a name that ends so, until this is null again. */
  static volatile @Nullable String goesAwayAt;

  /** Runs before an object is made, copied or deleted, and may throw to prevent that. */
  static volatile Runnable beforeEachChange = () -> {};

  private static volatile boolean gone;

  /** As a real client does, it throws an unchecked exception of its own. */
  private static void requireAnswer(String copiedTo) {
    String fatal = goesAwayAt;
    gone = fatal != null && (gone || copiedTo.endsWith(fatal));
    if (gone) {
      throw new IllegalStateException(new SocketException("Connection reset"));
    }
  }

  /** How Beam finds it. */
  public static final class Registrar implements FileSystemRegistrar {
    @Override
    public Iterable<FileSystem<?>> fromOptions(PipelineOptions options) {
      return ExperimentalOptions.hasExperiment(options, "bucket")
          ? List.of(new Bucket())
          : List.of();
    }
  }

  record Key(String name) implements ResourceId {
    @Override
    public Key resolve(String other, ResolveOptions options) {
      return new Key(name + other);
    }

    @Override
    public Key getCurrentDirectory() {
      return new Key(name.substring(0, name.lastIndexOf('/') + 1));
    }

    @Override
    public String getScheme() {
      return "bucket";
    }

    @Override
    public @Nullable String getFilename() {
      return name.substring(name.lastIndexOf('/') + 1);
    }

    @Override
    public boolean isDirectory() {
      return name.endsWith("/");
    }

    @Override
    public String toString() {
      return name;
    }
  }

  @Override
  protected List<MatchResult> match(List<String> globs) {
    return globs.stream().map(Bucket::matches).toList();
  }

  private static MatchResult matches(String glob) {
    Pattern pattern = Pattern.compile(FileSystemUtils.wildcardToRegexp(glob));
    List<MatchResult.Metadata> found =
        OBJECTS.entrySet().stream()
            .filter(object -> pattern.matcher(object.getKey()).matches())
            .map(
                object ->
                    MatchResult.Metadata.builder()
                        .setResourceId(new Key(object.getKey()))
                        .setSizeBytes(object.getValue().length)
                        .setIsReadSeekEfficient(true)
                        .build())
            .toList();
    return found.isEmpty()
        ? MatchResult.create(MatchResult.Status.NOT_FOUND, new FileNotFoundException(glob))
        : MatchResult.create(MatchResult.Status.OK, found);
  }

  @Override
  protected WritableByteChannel create(Key key, CreateOptions options) {
    return Channels.newChannel(
        new ByteArrayOutputStream() {
          @Override
          public void close() {
            beforeEachChange.run();
            OBJECTS.put(key.name(), toByteArray());
          }
        });
  }

  @Override
  protected ReadableByteChannel open(Key key) throws FileNotFoundException {
    requireAnswer("");
    return new SeekableInMemoryByteChannel(content(key));
  }

  private static byte[] content(Key key) throws FileNotFoundException {
    byte[] bytes = OBJECTS.get(key.name());
    if (bytes == null) {
      throw new FileNotFoundException(key.name());
    }
    return bytes;
  }

  @Override
  protected void copy(List<Key> from, List<Key> to) throws FileNotFoundException {
    for (int i = 0; i < from.size(); i++) {
      requireAnswer(to.get(i).name());
      beforeEachChange.run();
      OBJECTS.put(to.get(i).name(), content(from.get(i)));
    }
  }

  @Override
  protected void rename(List<Key> from, List<Key> to, MoveOptions... options)
      throws FileNotFoundException {
    copy(from, to);
    delete(from);
  }

  @Override
  protected void delete(Collection<Key> keys) {
    requireAnswer("");
    beforeEachChange.run();
    keys.forEach(key -> OBJECTS.remove(key.name()));
  }

  @Override
  protected Key matchNewResource(String name, boolean isDirectory) {
    return new Key(isDirectory && !name.endsWith("/") ? name + "/" : name);
  }

  @Override
  protected String getScheme() {
    return "bucket";
  }
}
