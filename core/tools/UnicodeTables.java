import java.text.BreakIterator;
import java.util.Locale;
import java.util.function.IntPredicate;

/**
 * Prints the character tables of the Java runtime that runs it, as Rust.
 *
 * <p>On Java 17: {@code java core/tools/UnicodeTables.java > core/src/java/tables.rs}
 */
public final class UnicodeTables {
  private static final BreakIterator WORDS = BreakIterator.getWordInstance(Locale.ROOT);

  private UnicodeTables() {}

  /** Prints the tables to standard output. */
  public static void main(String[] arguments) {
    System.out.printf(
        "//! Character tables of Java %d, printed by `tools/UnicodeTables.java`.%n",
        Runtime.version().feature());
    printRanges("DIGITS", Character::isDigit);
    printRanges("LETTERS", Character::isLetter);
    printRanges("CASED", c -> Character.toLowerCase(c) != c || keepsSigmaFromBeingFinal(c));
    // BreakIterator does not expose its character classes, so each class is found by testing which
    // texts stay one word.
    printRanges("WORD_LETTERS", c -> isOneWord("a-", c, ""));
    printRanges("WORD_DIGITS", c -> isOneWord("1,", c, ""));
    printRanges("WORD_MARKS", c -> isOneWord("!", c, "") && !isOneWord("a-", c, "a"));
    printRanges("WORD_IGNORED", c -> isOneWord("!", c, "") && isOneWord("a-", c, "a"));
    printRanges("BETWEEN_LETTERS", c -> !isOneWord("a", c, "") && isOneWord("a", c, "a"));
    printRanges("BETWEEN_DIGITS", c -> !isOneWord("1", c, "") && isOneWord("1", c, "1"));
    printUnusualFolds();
  }

  private static boolean keepsSigmaFromBeingFinal(int point) {
    return ("aΣ" + Character.toString(point)).toLowerCase(Locale.ROOT).startsWith("aσ");
  }

  private static boolean isOneWord(String before, int point, String after) {
    String text = before + Character.toString(point) + after;
    WORDS.setText(text);
    return WORDS.next() == text.length();
  }

  private static void printRanges(String name, IntPredicate holds) {
    printStart(name, "u32");
    int printed = 0;
    for (int point = 0; point <= Character.MAX_CODE_POINT; point++) {
      if (holds.test(point)) {
        int first = point;
        while (point < Character.MAX_CODE_POINT && holds.test(point + 1)) {
          point++;
        }
        printEntry(printed++, String.format("(0x%X, 0x%X)", first, point));
      }
    }
    System.out.println("\n];");
  }

  /** Prints the characters that {@code compareToIgnoreCase} does not fold to their lower case. */
  private static void printUnusualFolds() {
    printStart("UNUSUAL_FOLDS", "char");
    int printed = 0;
    for (int point = 0; point <= Character.MAX_CODE_POINT; point++) {
      int folded = Character.toLowerCase(Character.toUpperCase(point));
      if (!Character.toString(point).toLowerCase(Locale.ROOT).equals(Character.toString(folded))) {
        printEntry(printed++, String.format("('\\u{%X}', '\\u{%X}')", point, folded));
      }
    }
    System.out.println("\n];");
  }

  private static void printStart(String name, String type) {
    System.out.printf("%n#[rustfmt::skip]%npub(super) static %s: &[(%s, %2$s)] = &[", name, type);
  }

  private static void printEntry(int index, String entry) {
    System.out.print((index % 5 == 0 ? "\n    " : " ") + entry + ",");
  }
}
