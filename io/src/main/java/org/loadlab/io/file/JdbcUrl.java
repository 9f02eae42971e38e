package org.loadlab.io.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.loadlab.transforms.InputException;

/**
 * A database's URL as the user wrote it, with its variables not filled in. That form is the only
 * one that is kept, shown or sent to a worker: the process that connects fills it in from its own
 * environment.
 *
 * @param written such as <code>jdbc:postgresql://db/meters?user=lab&amp;password=${DB_PASSWORD}
 *     </code>
 */
public record JdbcUrl(String written) implements Serializable {
  /** What the path of an SQLite file follows. */
  public static final String SQLITE = "jdbc:sqlite:";

  private static final String PREFIX = "jdbc:";
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)}");
  private static final Pattern SECRET_SETTING =
      Pattern.compile("(?i)([?&;])([\\w.]*(?:password|passwd|pwd|secret|token)\\d?)=([^&;]*)");
  private static final Pattern LOGIN = Pattern.compile("//([^/:?;@]*):([^?;]*)@");
  private static final Pattern ORACLE_LOGIN =
      Pattern.compile("(?i)^jdbc:oracle:\\w+:[^/@]*/([^@]+)@");

  /**
   * What a driver is given.
   *
   * @param url without the secrets, since drivers log the URLs that they cannot parse
   * @param properties those secrets
   * @param secrets every text that no message may hold
   */
  public record Login(String url, Properties properties, List<String> secrets) {
    /** A driver's message, without the secrets. */
    public String censor(String message) {
      String safe = message;
      for (String secret : secrets) {
        safe = secret.isEmpty() ? safe : safe.replace(secret, "***");
      }
      return safe;
    }

    @Override
    public String toString() {
      return "a login";
    }
  }

  /** Throws {@link InputException} if a secret is written out. */
  public JdbcUrl {
    boolean literal =
        Stream.of(SECRET_SETTING, LOGIN, ORACLE_LOGIN)
            .flatMap(pattern -> pattern.matcher(written).results())
            .map(match -> match.group(match.groupCount()))
            .anyMatch(secret -> !secret.isEmpty() && !VARIABLE.matcher(secret).matches());
    if (literal) {
      throw new InputException(
          "the database's URL holds a password, which results and logs would show",
          "Put it in an environment variable, and write password=${NAME}; on a command line, in single quotes");
    }
  }

  /** Whether a path is such a URL. */
  public static boolean is(String path) {
    return path.regionMatches(true, 0, PREFIX, 0, PREFIX.length());
  }

  /** The URL for a text whose variables make it one, such as a lone variable. */
  public static String prefixed(String template) {
    return is(template) ? template : PREFIX + template;
  }

  /** The path of its file, if it is SQLite's and gives one as a plain path. */
  public Optional<String> sqliteFile() {
    return Optional.of(written)
        .filter(url -> url.startsWith(SQLITE))
        .map(url -> url.substring(SQLITE.length()).replaceFirst("\\?.*", ""))
        .filter(file -> !file.startsWith("file:") && !file.contains("${"));
  }

  /** The same with another path. Throws {@link InputException} if that is not on a disk. */
  public JdbcUrl withSqliteFile(String path) {
    if (InputFiles.isRemote(path)) {
      throw new InputException(
          "SQLite opens only files on a disk", "Give the file's full path there");
    }
    return new JdbcUrl(
        SQLITE + path + written.substring(SQLITE.length() + sqliteFile().orElseThrow().length()));
  }

  /** With the variables filled in. A secret that is a variable of its own needs no escaping. */
  public Login login(Map<String, String> environment) {
    Properties properties = new Properties();
    List<String> secrets = new ArrayList<>();
    String open = lift(written, value -> filled(value, environment), properties);
    // A variable may hold a whole URL, with a password in it.
    String whole = filled(open, environment).replaceFirst("^jdbc:(?=jdbc:)", "");
    String url =
        lift(
            whole,
            value -> {
              secrets.add(value);
              return decoded(value);
            },
            properties);
    ORACLE_LOGIN.matcher(url).results().forEach(match -> secrets.add(match.group(1)));
    properties.stringPropertyNames().stream()
        .filter(name -> !name.equals("user"))
        .map(properties::getProperty)
        .forEach(secrets::add);
    if (!url.equals(written)) {
      secrets.add(url);
    }
    secrets.sort(Comparator.comparingInt(String::length).reversed());
    return new Login(url, properties, secrets);
  }

  /** Moves the secrets of a URL into properties. */
  private static String lift(String url, UnaryOperator<String> value, Properties properties) {
    String rest =
        SECRET_SETTING
            .matcher(url)
            .replaceAll(
                match -> {
                  properties.setProperty(match.group(2), value.apply(match.group(3)));
                  return match.group(1).equals("?") ? "?" : "";
                });
    return LOGIN
        .matcher(rest.replace("?&", "?").replaceFirst("\\?$", ""))
        .replaceFirst(
            match -> {
              properties.setProperty("user", value.apply(match.group(1)));
              properties.setProperty("password", value.apply(match.group(2)));
              return "//";
            });
  }

  private static String decoded(String text) {
    try {
      return URLDecoder.decode(text, UTF_8);
    } catch (IllegalArgumentException e) {
      return text;
    }
  }

  private static String filled(String text, Map<String, String> environment) {
    return VARIABLE
        .matcher(text)
        .replaceAll(
            match -> {
              String value = environment.getOrDefault(match.group(1), "");
              if (value.isEmpty()) {
                throw new InputException(
                    "the environment variable " + match.group(1) + " is not set",
                    "Set it; on a cluster, for the workers too");
              }
              return Matcher.quoteReplacement(value);
            });
  }

  /** Without the settings after the database's name. */
  @Override
  public String toString() {
    return written.replaceFirst("(?s)[?;].*", "");
  }
}
