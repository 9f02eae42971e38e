package org.loadlab.io.format;

import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loadlab.io.source.Unit;

/** What the names of columns and registers say. */
final class Words {
  private static final Pattern TIME =
      Pattern.compile(
          ".*(time|date|stamp|tstp|epoch|unix|utc|zeit|datum).*|ts|ds|dt|t|day|month|valid|start|end|from|period.*|interval.*");
  private static final List<Pattern> METER =
      Stream.of(
              "lclid|mprn|mpan|nmi|dataid|(smart)?meter(id|no|number|name|key|ref|code)?|uniqueid",
              "(customer|household|house|home|site|account|client|consumer|building|premise|property|device|user|series|station)(id|no|number|name|key|ref|code)?",
              "id|name|location|serial(number)?|meterserial(number)?")
          .map(Pattern::compile)
          .toList();
  private static final Pattern VALUE =
      Pattern.compile(
          ".*(kwh|mwh|energy|value|load|consum|usage|reading|demand|power|import|export|generation|supply|verbrauch).*|y");
  private static final Pattern PLAIN_VALUE =
      Pattern.compile(
          "(total|net|active|interval|read|meter|electricity|electric|energy|value|load|consumption|usage|reading|demand|power|[km]?wh?|hh|perhalfhour|y)+");
  private static final Pattern ANCILLARY =
      Pattern.compile(
          "|unnamed\\d*|index|row(id|no|number)?|id|(event|calendar)key|.*(cost|price|tariff|quality|flag|status|estimated|voltage|powerfactor|reactive|kvar).*"
              + "|notes?|comments?|remarks?|issues|unix|current|amps|frequency|lat(itude)?|lon(gitude)?|elevation|postcode|generatorcapacity"
              + "|year|month|day|hour|minute|weekday|dayofweek|holiday|(settlement)?period|slot|duration|otherkwh");
  private static final Map<String, Pattern> WEATHER = weather();

  /** The part that a register plays in the load. */
  enum Role {
    IMPORT,
    EXPORT,
    IGNORED,
    UNSTATED
  }

  private Words() {}

  private static Map<String, Pattern> weather() {
    Map<String, Pattern> names = new LinkedHashMap<>();
    names.put(
        "temperature",
        Pattern.compile(
            "(air|outdoor|outside|drybulb|mean|avg)?(temperature|temperatur|temp|tmp)(2m)?(deg)?(c|f|k|celsius|fahrenheit)?|t2m|tavg"));
    names.put("dewpoint", Pattern.compile("dew.*|dwp[fc]"));
    names.put("humidity", Pattern.compile(".*humidity.*|relh|rh"));
    names.put("pressure", Pattern.compile(".*pressure.*|mslp"));
    names.put("windspeed", Pattern.compile("windspeed.*|sknt|wind"));
    names.put("precipitation", Pattern.compile("precipitation(mm|in)?|rain(mm)?|p01i"));
    names.put("cloudcover", Pattern.compile("cloudcover"));
    return names;
  }

  /** A name without its case, spaces or punctuation. */
  static String key(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\p{N}]", "");
  }

  private static List<String> tokens(String name) {
    return List.of(
        Normalizer.normalize(name, Normalizer.Form.NFKC)
            .replaceAll("([a-z]{2})([A-Z])", "$1 $2")
            .toLowerCase(Locale.ROOT)
            .split("[^\\p{L}\\p{N}]+", -1));
  }

  static boolean isTime(String name) {
    return TIME.matcher(key(name)).matches();
  }

  /** Whether a column of stamps says that they are ends. */
  static boolean isEnd(String name) {
    return tokens(name).stream()
        .anyMatch(
            Set.of("end", "ending", "to", "until", "endtime", "enddate", "intervalend")::contains);
  }

  /** How surely a column names the meter: 0 is surest, and empty is not at all. */
  static OptionalInt meterRank(String name) {
    String key = key(name);
    return IntStream.range(0, METER.size())
        .filter(rank -> METER.get(rank).matcher(key).matches())
        .findFirst();
  }

  static boolean isValue(String name) {
    return VALUE.matcher(key(name)).matches() || loadUnit(name).isPresent();
  }

  /**
   * Whether a name says that it is the load, and nothing that could tell one meter from another.
   */
  static boolean isPlainValue(String name) {
    return name.length() < 60 && PLAIN_VALUE.matcher(key(name)).matches();
  }

  static boolean isTotal(String name) {
    return key(name).matches("(aggregate|mains|total|wholehouse|use|grid)(k?wh?)?");
  }

  static boolean isAncillary(String name) {
    return ANCILLARY.matcher(key(name)).matches();
  }

  /** The quantity that a weather column measures. */
  static Optional<String> weatherQuantity(String name) {
    String key = key(name);
    return WEATHER.entrySet().stream()
        .filter(entry -> entry.getValue().matcher(key).matches())
        .map(Map.Entry::getKey)
        .findFirst();
  }

  static Optional<Unit> loadUnit(String text) {
    String key = key(text);
    List<String> tokens = tokens(text);
    if (key.contains("kwh") || key.contains("mwh")) {
      return Optional.of(key.contains("kwh") ? Unit.KWH : Unit.MWH);
    }
    return Stream.of(Unit.WH, Unit.KW, Unit.MW, Unit.W)
        .filter(
            unit ->
                tokens.contains(unit.toString().toLowerCase(Locale.ROOT))
                    || (unit == Unit.W && tokens.contains("watts")))
        .findFirst();
  }

  static Optional<Unit> temperatureUnit(String name) {
    String key = key(name);
    if (weatherQuantity(name).filter(Set.of("temperature", "dewpoint")::contains).isEmpty()) {
      return Optional.empty();
    }
    return key.matches(".*(f|fahrenheit)")
        ? Optional.of(Unit.FAHRENHEIT)
        : key.endsWith("k")
            ? Optional.of(Unit.KELVIN)
            : key.matches(".*(c|celsius)") ? Optional.of(Unit.CELSIUS) : Optional.empty();
  }

  /**
   * A register's name within its meter. Files name the main two in many ways, and one meter may
   * come in several.
   */
  static String channel(String register) {
    String key = key(register);
    return key.matches("cl|[eb]\\d|.*(controlled|generation).*")
        ? key
        : role(register) == Role.EXPORT ? "export" : "import";
  }

  static Role role(String register) {
    String key = key(register);
    if (key.matches(".*(reactive|varh|kvar|gas|water).*|[qk]\\d") && !key.contains("hotwater")) {
      return Role.IGNORED;
    }
    if (key.matches(".*(export|generation|received|feedin|solar).*|gg|b\\d")) {
      return Role.EXPORT;
    }
    return key.matches(".*(import|delivered|generalsupply|controlled|consumption).*|gc|cl|e\\d")
        ? Role.IMPORT
        : Role.UNSTATED;
  }
}
