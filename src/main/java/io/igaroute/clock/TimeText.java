package io.igaroute.clock;

import static io.igaroute.table.InputException.quote;

import io.igaroute.table.AmbiguousInputException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.zone.ZoneOffsetTransition;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads dates and times as people, spreadsheets and programs write them. What cannot be read, or could be read in two
 * ways, throws an {@link IllegalArgumentException} that says why.
 *
 * @param zone of the times that have no offset
 * @param dates decides between 3 April and 4 March for 03/04/2027
 */
public record TimeText(@Nullable ZoneId zone, DateRule dates) {
    private static final String CLOCK =
            "(\\d{1,2})(?:[:.h]?(\\d\\d)(?::?(\\d\\d)(?:[.,](\\d{1,9}))?)?)?h?\\h*(?:([ap])\\.?m\\.?)?";
    private static final Pattern TIME_OF_DAY = Pattern.compile(CLOCK);

    private static final Pattern TIME = Pattern.compile("(?:t|,?\\h+(?:at )?|_)" + CLOCK
            + "(?:\\h*(z|utc|gmt)|\\h*(?:utc|gmt)?([+-]\\d{1,2}(?::?\\d\\d)?))?(?:\\[[^]]+])?");

    private static final Pattern WEEKDAY = Pattern.compile("^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,?\\h+");
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(\\d{4})(?:([-/.])(\\d{1,2})\\2(\\d{1,2})|(\\d\\d)(\\d\\d))(?!\\d)");
    private static final Pattern YEAR_LAST =
            Pattern.compile("(\\d{1,2})([-/.]) ?(\\d{1,2})\\2 ?(\\d{4}|\\d\\d)(?!\\d)");
    private static final Pattern NAMED_MONTH = Pattern.compile(
            "(?:(\\d{1,2})(?:st|nd|rd|th|\\.)?[- ]([a-z]{3,9})\\.?|([a-z]{3,9})\\.? (\\d{1,2})(?:st|nd|rd|th)?),?[- ](\\d{4}|\\d\\d)(?!\\d)");
    private static final Pattern EPOCH = Pattern.compile("(\\d{9,10}|\\d{13})([.,]\\d{1,9})?");
    private static final Pattern DIGITS_ONLY =
            Pattern.compile("20\\d\\d(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])([01]\\d|2[0-3])([0-5]\\d){0,2}");
    private static final Pattern SPREADSHEET_DATE = Pattern.compile("\\d{5}([.,]\\d+)?");
    private static final Pattern NUMBER = Pattern.compile("[\\d,]*\\.?\\d*");

    /** How the store and exports write an instant outside the years 0 to 9999, such as the end of 9999 in America. */
    private static final Pattern SIGNED_YEAR = Pattern.compile("[+-]\\d{4,8}-\\d\\d-\\d\\dT[\\d:.]+Z");

    private static final double MIN_EPOCH_MILLIS = 1e11;
    private static final int MAX_LENGTH = 80;

    /** What a text stands for, which matters for a date alone and for a local time that occurs twice. */
    private enum Use {
        START,
        END,
        INSTANT
    }

    public TimeText(@Nullable ZoneId zone) {
        this(zone, DateRule.NONE);
    }

    /**
     * The instant at which a period starts. A date alone starts at local midnight. A local time that occurs twice is
     * the first, and one that the clocks skip comes an hour later.
     */
    public Instant start(String text) {
        return start(text, WeeklyHours.ALWAYS);
    }

    /** As {@link #start(String)}, but a date alone leaves out the hours that began on the evening before it. */
    public Instant start(String text, WeeklyHours hours) {
        return read(text, Use.START, hours);
    }

    /**
     * The instant at which a period ends. A date alone includes its whole day. A local time that occurs twice is the
     * second.
     */
    public Instant end(String text) {
        return end(text, WeeklyHours.ALWAYS);
    }

    /** As {@link #end(String)}, but a date alone also includes the hours that run on from it past midnight. */
    public Instant end(String text, WeeklyHours hours) {
        return read(text, Use.END, hours);
    }

    /** As {@link #start(String)}, but a date without a time of day is refused. */
    public Instant instant(String text) {
        return read(text, Use.INSTANT, WeeklyHours.ALWAYS);
    }

    /** Whether the time has no offset, so that its instant depends on the zone. Throws if it cannot be read. */
    public boolean isLocal(String text) {
        return !new TimeText(ZoneOffset.MIN, dates).start(text).equals(new TimeText(ZoneOffset.MAX, dates).start(text));
    }

    /** Whether the text begins like a date, even an impossible one. A plain number never does. */
    public static boolean looksLikeDate(String text) {
        String plain = plain(text);
        Matcher named = NAMED_MONTH.matcher(plain);
        return !NUMBER.matcher(plain).matches()
                && (YEAR_FIRST.matcher(plain).lookingAt()
                        || YEAR_LAST.matcher(plain).lookingAt()
                        || (named.lookingAt() && month(named) > 0));
    }

    /** Whether the text is written as a date with no time of day after it. The date need not exist. */
    public static boolean isDateAlone(String text) {
        String plain = plain(text);
        return Stream.of(YEAR_FIRST, YEAR_LAST, NAMED_MONTH)
                .anyMatch(date -> date.matcher(plain).matches());
    }

    /**
     * The date that the text stands for if it is a timestamp at midnight, local or UTC, which is how many databases
     * export a date. Empty for any other text.
     */
    public Optional<LocalDate> dateOfMidnight(String text) {
        try {
            Instant instant = start(text);
            return Stream.concat(Stream.ofNullable(zone), Stream.of(ZoneOffset.UTC))
                    .map(instant::atZone)
                    .filter(time -> time.toLocalTime().equals(LocalTime.MIDNIGHT))
                    .map(ZonedDateTime::toLocalDate)
                    .findFirst();
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    /** The seconds since midnight, from 0 to 86,400, for text such as 7, 0730, 07:30 or 7:30 pm; else empty. */
    public static OptionalInt secondOfDay(String text) {
        Matcher clock = TIME_OF_DAY.matcher(plain(text));
        return clock.matches() ? secondOfDay(clock) : OptionalInt.empty();
    }

    private static OptionalInt secondOfDay(Matcher clock) {
        int hour = number(clock, 1);
        if (clock.group(5) != null) {
            if (hour == 0 || hour > 12) return OptionalInt.empty();
            hour = hour % 12 + (clock.group(5).equals("p") ? 12 : 0);
        }
        int second = 3600 * hour + 60 * number(clock, 2) + number(clock, 3);
        boolean valid = number(clock, 2) < 60 && number(clock, 3) < 60 && second <= LocalWeek.DAY;
        return valid ? OptionalInt.of(second) : OptionalInt.empty();
    }

    private static int number(Matcher matcher, int group) {
        String digits = matcher.group(group);
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    /** Lower case, without padding or a leading weekday. */
    private static String plain(String text) {
        String plain = text.strip().toLowerCase(Locale.ROOT).replace('\u2212', '-');
        return startsWithDigit(plain) ? plain : WEEKDAY.matcher(plain).replaceFirst("");
    }

    private static boolean startsWithDigit(String text) {
        return !text.isEmpty() && text.charAt(0) >= '0' && text.charAt(0) <= '9';
    }

    /** A log may have ten million times, so cheap checks keep each text away from the patterns that cannot match it. */
    private Instant read(String text, Use use, WeeklyHours hours) {
        if (text.length() > MAX_LENGTH) throw noTime(text);
        if (text.indexOf(':') < 0) {
            Instant epoch = epoch(text);
            if (epoch != null) return epoch;
        }
        try {
            if (!startsWithDigit(text) && SIGNED_YEAR.matcher(text).matches()) return Instant.parse(text);
            String plain = plain(text);
            Dated dated = date(plain, text);
            if (dated.end() < plain.length()) {
                return atTime(dated.date(), plain.substring(dated.end()), text, use == Use.END);
            }
            if (use == Use.INSTANT) throw refuse(text, "has no time of day; write it as in 2027-03-04T08:00");
            return boundOf(dated.date(), use == Use.END, hours, zoneFor(text));
        } catch (DateTimeException e) {
            throw refuse(text, "is not in the calendar");
        }
    }

    /** Null unless the text is epoch seconds or milliseconds. Numbers that only look like a time are refused. */
    private static @Nullable Instant epoch(String text) {
        if (text.startsWith("20") && DIGITS_ONLY.matcher(text).matches()) {
            throw new AmbiguousInputException(quote(text)
                    + " is ambiguous: it may be a date and time, or an epoch. Write it as in 2027-03-04T08:00");
        }
        if (EPOCH.matcher(text).matches()) {
            double number = Double.parseDouble(text.replace(',', '.'));
            return Instant.ofEpochMilli(Math.round(number < MIN_EPOCH_MILLIS ? 1000 * number : number));
        }
        if (SPREADSHEET_DATE.matcher(text).matches()) {
            throw refuse(text, "looks like a spreadsheet's number for a date; format the column as a date");
        }
        return null;
    }

    private static Instant boundOf(LocalDate date, boolean end, WeeklyHours hours, ZoneId zone) {
        LocalDateTime local = end
                ? date.plusDays(1).atStartOfDay().plusMinutes(hours.minutesPastMidnightAfter(date.getDayOfWeek()))
                : date.atStartOfDay().plusMinutes(hours.firstMinuteOn(date.getDayOfWeek()));
        ZoneOffsetTransition change = zone.getRules().getTransition(local);
        if (change != null && change.isGap()) return change.getInstant();
        // Weekly hours occur twice in a repeated hour, so an end inside it is the second one.
        boolean second = end && change != null && local.isAfter(change.getDateTimeAfter());
        return (second ? local.atZone(zone).withLaterOffsetAtOverlap() : local.atZone(zone)).toInstant();
    }

    private Instant atTime(LocalDate date, String rest, String text, boolean end) {
        Matcher time = TIME.matcher(rest);
        if (!time.matches()) throw noTime(text);
        long millis = time.group(4) == null ? 0 : Math.round(1000 * Double.parseDouble("0." + time.group(4)));
        int second = secondOfDay(time).orElseThrow(() -> noTime(text));
        LocalDateTime local = date.atStartOfDay().plusNanos(1_000_000 * (1000L * second + millis));
        if (time.start(6) >= 0) return local.toInstant(ZoneOffset.UTC);
        String offset = time.group(7);
        if (offset != null) {
            boolean hasShortHour = offset.length() == (offset.contains(":") ? 5 : 4);
            return local.toInstant(ZoneOffset.of(hasShortHour ? offset.charAt(0) + "0" + offset.substring(1) : offset));
        }
        ZonedDateTime zoned = local.atZone(zoneFor(text));
        return (end ? zoned.withLaterOffsetAtOverlap() : zoned).toInstant();
    }

    /** A date, and the index in the text at which it ends. */
    private record Dated(LocalDate date, int end) {}

    private Dated date(String plain, String text) {
        Matcher date = YEAR_FIRST.matcher(plain);
        if (date.lookingAt()) {
            return new Dated(
                    LocalDate.of(number(date, 1), number(date, 3) + number(date, 5), number(date, 4) + number(date, 6)),
                    date.end());
        }
        date = YEAR_LAST.matcher(plain);
        if (date.lookingAt()) {
            boolean hasDots = date.group(2).equals(".");
            return new Dated(dates.date(number(date, 1), number(date, 3), date.group(4), hasDots, text), date.end());
        }
        date = NAMED_MONTH.matcher(plain);
        if (!date.lookingAt() || month(date) == 0) throw noTime(text);
        return new Dated(
                LocalDate.of(dates.year(date.group(5), text), month(date), number(date, 1) + number(date, 4)),
                date.end());
    }

    /** The month from 1 to 12, or 0 if the word names none. */
    private static int month(Matcher named) {
        String word = Objects.requireNonNullElse(named.group(2), named.group(3));
        return Arrays.stream(Month.values())
                .filter(month -> month.name().toLowerCase(Locale.ROOT).startsWith(word))
                .mapToInt(Month::getValue)
                .findFirst()
                .orElse(0);
    }

    private ZoneId zoneFor(String text) {
        if (zone == null) {
            throw new AmbiguousInputException(
                    LocalWeek.needsZone(quote(text) + " has no offset, and so") + ", or add an offset");
        }
        return zone;
    }

    /** ISO 8601 with an offset: that of the zone if there is one, else UTC. */
    public String write(Instant instant) {
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(instant.atZone(zone == null ? ZoneOffset.UTC : zone));
    }

    private static IllegalArgumentException noTime(String text) {
        return refuse(text, "is not a time; write it as in 2027-03-04T08:00 or 2027-03-04T08:00+01:00");
    }

    private static IllegalArgumentException refuse(String text, String problem) {
        return new IllegalArgumentException(quote(text) + " " + problem);
    }
}
