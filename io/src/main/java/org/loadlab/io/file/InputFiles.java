package org.loadlab.io.file;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.beam.sdk.io.FileSystems;
import org.loadlab.transforms.InputException;

/** Finds the files that paths, folders and globs stand for. */
public final class InputFiles {
  private static final Pattern SCHEME = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]+://.*");
  private static final Pattern WILDCARD = Pattern.compile(".*[*?\\[{].*");
  private static final Pattern KEYS =
      Pattern.compile(
          "(?i)[^/]*//[^/]*(:[^/]*|:\\D.*)@.*|.*[?&](sig|[\\w-]*(signature|token|secret|password))=.*");
  private static final String RUN_MANIFEST = "run.json";

  /** What lies beside data in a folder or an archive without being data. */
  private static final Pattern NOT_DATA =
      Pattern.compile(
          "(?i)(.*/)?(__MACOSX/.*|[.~][^/]*|(readme|licen[cs]e)[^/]*|thumbs\\.db|desktop\\.ini|"
              + "_SUCCESS|_(common_)?metadata|_(started|committed)_[^/]*|_(temporary|spark_metadata)/.*|"
              + "[^/]*\\.(md|pdf|docx?|html?|png|jpe?g|ya?ml|json|crc))");

  private static final long SMALL_BYTES = 8L << 20;

  private InputFiles() {}

  /** Whether a path names a file system, as {@code s3://} does. */
  public static boolean isRemote(String path) {
    return SCHEME.matcher(path).matches();
  }

  /** Whether some files are local, and read in less time than a runner takes to start. */
  public static boolean areSmallAndLocal(List<InputFile> files) {
    return files.stream().map(InputFile::path).noneMatch(path -> isRemote(path) || JdbcUrl.is(path))
        && files.stream().mapToLong(InputFile::size).sum() <= SMALL_BYTES;
  }

  /** Throws {@link InputException} if a remote path has no file system, or one that refuses it. */
  public static void requireFileSystem(String path) {
    if (JdbcUrl.is(path)) {
      throw new InputException(
          new JdbcUrl(path).toString(),
          "it is a database, and files are wanted here",
          "Name a file or a folder");
    }
    if (isRemote(path) && KEYS.matcher(path).matches()) {
      throw new InputException(
          path.substring(0, path.indexOf(':')) + "://...",
          "the path holds a password or a key, which results and logs would show",
          "Give a store its keys by the environment; a database's URL starts with jdbc:");
    }
    Confinement.requirePath(path);
    try {
      if (isRemote(path)) {
        FileSystems.matchNewResource(path, path.endsWith("/"));
      }
    } catch (IllegalArgumentException e) {
      throw new InputException(
          path,
          "no file system takes this path (" + e.getMessage() + ")",
          path.startsWith("s3://")
              ? "Check it, and end the command with -- --awsRegion=REGION, which switches S3 on"
              : "Check it, and add the jar of its Beam file system to LOADLAB_CLASSPATH");
    }
  }

  /** Whether a file that lies in a folder is taken for data, by its name. */
  public static boolean isData(String name) {
    if (("/" + name).contains("/_delta_log/")) {
      throw new InputException(
          name,
          "it belongs to a Delta table, whose Parquet files also hold rows that were replaced or deleted",
          "Export the table as plain Parquet");
    }
    return !NOT_DATA.matcher(name).matches();
  }

  /** As {@link #match}, where a path may also be a database's URL. */
  public static List<InputFile> matchTables(List<String> paths) {
    return Stream.concat(
            match(paths.stream().filter(path -> !JdbcUrl.is(path)).toList()).stream(),
            paths.stream()
                .filter(JdbcUrl::is)
                .distinct()
                .map(url -> new InputFile(new JdbcUrl(url).written(), "", 0)))
        .toList();
  }

  /** The files of some paths, in order of name, with archives still packed. */
  public static List<InputFile> match(List<String> paths) {
    SortedMap<String, InputFile> files = new TreeMap<>();
    for (String path : paths) {
      requireFileSystem(path);
      try {
        List<InputFile> found =
            isRemote(path)
                ? matchRemote(path)
                : matchLocal(Path.of(path).toAbsolutePath().normalize());
        if (found.isEmpty()) {
          throw new InputException(
              path,
              "no such file, or no data file in that folder",
              "Check the path; in a study it is relative to the study file");
        }
        found.forEach(file -> files.put(file.path(), file));
      } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
        Outage.passOn(e);
        throw new InputException(
            path,
            "it cannot be listed (" + e.getMessage() + ")",
            "Check the path and its permissions");
      }
    }
    return List.copyOf(files.values());
  }

  /**
   * An object store has no folders, so a name that is no file's is tried as the start of others.
   */
  private static List<InputFile> matchRemote(String path) throws IOException {
    List<InputFile> found = path.endsWith("/") ? List.of() : listRemote(path);
    if (found.size() == 1 && found.get(0).path().equals(path)) {
      return found;
    }
    String glob = found.isEmpty() ? path.replaceFirst("/?$", "/**") : path;
    List<InputFile> all = found.isEmpty() ? listRemote(glob) : found;
    int base = glob.replaceFirst("[*?\\[{].*", "").lastIndexOf('/');
    List<String> runs =
        all.stream()
            .map(InputFile::path)
            .filter(name -> name.endsWith("/" + RUN_MANIFEST))
            .map(name -> name.substring(0, name.length() - RUN_MANIFEST.length()))
            .filter(folder -> folder.length() > base + 1)
            .toList();
    return all.stream()
        .filter(file -> file.path().indexOf("/.", base) < 0 && !file.path().endsWith("/"))
        .filter(file -> isData(file.path()) && runs.stream().noneMatch(file.path()::startsWith))
        .toList();
  }

  private static List<InputFile> listRemote(String glob) throws IOException {
    return Storage.match(glob).stream()
        .map(found -> new InputFile(found.path(), "", found.size()))
        .toList();
  }

  // Beam would take the brackets in a folder such as "exports [old]" for a pattern.
  private static List<InputFile> matchLocal(Path path) throws IOException {
    if (Files.isRegularFile(path)) {
      return List.of(new InputFile(path.toString(), "", Files.size(path)));
    }
    Path base = path;
    while (!Files.exists(base)) {
      base = requireNonNull(base.getParent());
    }
    Path folder = base;
    String glob = folder.relativize(path).toString().replace(File.separatorChar, '/');
    if (!Files.isDirectory(folder) || (!glob.isEmpty() && !WILDCARD.matcher(glob).matches())) {
      return List.of();
    }
    List<Path> starts = List.of(folder);
    if (!glob.isEmpty()) {
      PathMatcher matcher = folder.getFileSystem().getPathMatcher("glob:" + glob);
      int depth = glob.contains("**") ? Integer.MAX_VALUE : folder.relativize(path).getNameCount();
      try (Stream<Path> tree = Files.walk(folder, depth, FileVisitOption.FOLLOW_LINKS)) {
        starts =
            tree.filter(found -> !found.equals(folder))
                .map(InputFiles::checkedIfFolder)
                .filter(found -> matcher.matches(folder.relativize(found)))
                .toList();
      }
    }
    List<InputFile> files = new ArrayList<>();
    for (Path start : starts) {
      addData(start, folder, files);
    }
    return files;
  }

  /** A walk gives a folder before what is in it, so a link that leads out is never listed. */
  private static Path checkedIfFolder(Path path) {
    if (Files.isDirectory(path)) {
      Confinement.requirePath(path.toString());
    }
    return path;
  }

  /**
   * Adds a file, or all that is in a folder. A run's results are no data, though they may lie among
   * it.
   */
  private static void addData(Path path, Path base, List<InputFile> files) throws IOException {
    String name = base.relativize(path).toString().replace(File.separatorChar, '/');
    if (("/" + name).contains("/.")) {
      return;
    }
    Confinement.requirePath(path.toString());
    if (Files.isRegularFile(path) && isData(name)) {
      files.add(new InputFile(path.toString(), "", Files.size(path)));
    } else if (Files.isDirectory(path)
        && (name.isEmpty() || !Files.exists(path.resolve(RUN_MANIFEST)))) {
      try (Stream<Path> children = Files.list(path)) {
        for (Path child : children.toList()) {
          addData(child, base, files);
        }
      }
    }
  }
}
