import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Scanner;
import java.util.StringJoiner;

/**
 * A verdiff adapter. Put your code in compare and matches; these are wrong on purpose. Throw
 * IllegalArgumentException or return null to refuse an input. Anything else that is thrown counts
 * as a failure.
 */
public final class Adapter {
  // Without constraints code, remove "match".
  static final List<String> OPS = List.of("order", "match");

  /** Negative if left is the lower version, zero if they are equal, and otherwise positive. */
  static Integer compare(String left, String right) throws Exception {
    return Arrays.compare(left.split("\\."), right.split("\\."));
  }

  /** Whether the constraint accepts the version. */
  static Boolean matches(String constraint, String version) throws Exception {
    int comma = constraint.indexOf(',');
    if (constraint.startsWith("[") && comma > 0 && constraint.endsWith(")")) {
      String low = constraint.substring(1, comma);
      String high = constraint.substring(comma + 1, constraint.length() - 1);
      return low.compareTo(version) <= 0 && version.compareTo(high) < 0;
    }
    return constraint.equals(version);
  }

  // ---- The protocol. Nothing below needs a change. ----

  public static void main(String[] arguments) {
    PrintStream replies = System.out;
    System.setOut(System.err); // A stray print goes to standard error.
    // readLine would also end a line at other characters.
    Scanner lines = new Scanner(System.in, UTF_8).useDelimiter("\n");
    while (lines.hasNext()) {
      String answer;
      try {
        answer = reply((Map<?, ?>) new Json(lines.next()).value());
      } catch (RuntimeException malformed) {
        answer = "{\"error\":\"malformed request\"}";
      }
      replies.writeBytes((answer + "\n").getBytes(UTF_8));
      replies.flush();
    }
  }

  private static String reply(Map<?, ?> request) {
    Object op = request.get("op");
    if (op.equals("hello")) {
      return "{\"protocol\":1,\"name\":\"starter\",\"release\":\"1\",\"ops\":[\"%s\"]}"
          .formatted(String.join("\",\"", OPS));
    }
    if (!OPS.contains(op)) {
      return "{\"error\":\"this op is not served\"}";
    }
    boolean order = op.equals("order");
    List<?> versions = (List<?>) request.get("versions");
    StringJoiner rows = new StringJoiner(",", "{\"rows\":[", "]}");
    for (Object head : order ? versions : (List<?>) request.get("constraints")) {
      StringBuilder row = new StringBuilder("\"");
      for (Object version : versions) {
        row.append(cell(order, (String) head, (String) version));
      }
      rows.add(row.append('"'));
    }
    return rows.toString();
  }

  private static char cell(boolean order, String head, String version) {
    try {
      if (order) {
        Integer result = compare(head, version);
        return result == null ? '!' : "<=>".charAt(Integer.signum(result) + 1);
      }
      Boolean result = matches(head, version);
      return result == null ? '!' : result ? '1' : '0';
    } catch (IllegalArgumentException refusal) {
      return '!';
    } catch (Throwable failure) {
      return 'E';
    }
  }

  /** Reads maps, lists and strings. Any other value reads as null, since no request needs it. */
  private static final class Json {
    private final String text;
    private int at;

    Json(String text) {
      this.text = text;
    }

    Object value() {
      if (take('"')) {
        return string();
      }
      if (take('[')) {
        List<Object> items = new ArrayList<>();
        for (; !take(']'); take(',')) {
          items.add(value());
        }
        return items;
      }
      if (take('{')) {
        Map<Object, Object> fields = new HashMap<>();
        for (; !take('}'); take(',')) {
          Object name = value();
          take(':');
          fields.put(name, value());
        }
        return fields;
      }
      do {
        at++;
      } while (",]}".indexOf(text.charAt(at)) < 0);
      return null;
    }

    private String string() {
      StringBuilder string = new StringBuilder();
      for (char next; (next = text.charAt(at++)) != '"'; ) {
        string.append(next == '\\' ? escaped() : next);
      }
      return string.toString();
    }

    // A string is UTF-16, so the two halves of a surrogate pair join by themselves.
    private char escaped() {
      char letter = text.charAt(at++);
      if (letter != 'u') {
        return "\"\\/\b\f\n\r\t".charAt("\"\\/bfnrt".indexOf(letter));
      }
      at += 4;
      return (char) HexFormat.fromHexDigits(text, at - 4, at);
    }

    private boolean take(char wanted) {
      while (text.charAt(at) <= ' ') {
        at++;
      }
      boolean found = text.charAt(at) == wanted;
      at += found ? 1 : 0;
      return found;
    }
  }
}
