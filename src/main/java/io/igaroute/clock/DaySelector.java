package io.igaroute.clock;

import ch.poole.openinghoursparser.DateRange;
import ch.poole.openinghoursparser.DateWithOffset;
import ch.poole.openinghoursparser.Holiday;
import ch.poole.openinghoursparser.Nth;
import ch.poole.openinghoursparser.Rule;
import ch.poole.openinghoursparser.WeekDayRange;
import ch.poole.openinghoursparser.WeekRange;
import ch.poole.openinghoursparser.YearRange;
import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The days that one rule of {@link OpeningHours} selects. No day counts as a holiday. */
@SuppressWarnings("EnumOrdinal") // The parser's months begin with January, and its weekdays with Monday.
record DaySelector(
        List<YearRange> years,
        List<DateRange> dates,
        List<WeekRange> weeks,
        List<WeekDayRange> weekdays,
        List<Holiday> holidays) {
    /** Dates are compared as the number {@code yyyymmdd}, in which a year is worth this much. */
    private static final int YEAR = 10_000;

    /** Throws an {@link IllegalArgumentException} for Easter, days counted from another day, and dates in reverse. */
    static DaySelector of(Rule rule) {
        DaySelector days = new DaySelector(
                orNone(rule.getYears()),
                orNone(rule.getDates()),
                orNone(rule.getWeeks()),
                orNone(rule.getDays()),
                orNone(rule.getHolidays()));
        if (!days.dates.stream().allMatch(DaySelector::isPlain)
                || days.weekdays.stream().anyMatch(range -> range.getOffset() != 0)) {
            throw new IllegalArgumentException("It has movable or reversed dates");
        }
        return days;
    }

    static <T> List<T> orNone(@Nullable List<T> list) {
        return list == null ? List.of() : list;
    }

    private static boolean isPlain(DateRange range) {
        DateWithOffset start = range.getStartDate();
        DateWithOffset end = range.getEndDate();
        return range.getInterval() == 0
                && start.getMonth() != null
                && isPlain(start)
                && (end == null || isPlain(end))
                && (start.undefinedYear()
                        ? !start.isOpenEnded() && (end == null || end.undefinedYear())
                        : first(range, start.getYear()) <= last(range, start.getYear()));
    }

    private static boolean isPlain(DateWithOffset date) {
        return date.getVarDate() == null
                && date.getNthWeekDay() == null
                && date.getWeekDayOffset() == null
                && date.getDayOffset() == 0;
    }

    boolean selects(LocalDate day) {
        return !needsHoliday()
                && anyOrAll(years, range -> inYears(range, day.getYear()))
                && (dates.isEmpty() || inDates(day))
                && anyOrAll(weeks, range -> inWeeks(range, day.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR)))
                && anyOrAll(weekdays, range -> onWeekdays(range, day));
    }

    /** {@code PH} and {@code SH Mo-Fr} select holidays alone, whereas {@code Su,PH} also selects every Sunday. */
    boolean needsHoliday() {
        return !holidays.isEmpty()
                && (weekdays.isEmpty() || holidays.stream().anyMatch(holiday -> !holiday.getUseAsWeekDay()));
    }

    /** A day after which none is selected; {@link LocalDate#MAX} if the days recur. */
    LocalDate lastDay() {
        if (!years.isEmpty() && years.stream().noneMatch(YearRange::isOpenEnded)) {
            return LocalDate.of(
                    years.stream().mapToInt(DaySelector::lastYear).max().orElseThrow(), 12, 31);
        }
        if (dates.isEmpty() || dates.get(0).getStartDate().undefinedYear()) return LocalDate.MAX;
        int last = 0;
        int year = 0;
        for (DateRange range : dates) {
            if (!range.getStartDate().undefinedYear()) {
                year = range.getStartDate().getYear();
            }
            last = Math.max(last, last(range, year));
        }
        return last == Integer.MAX_VALUE
                ? LocalDate.MAX
                : LocalDate.of(last / YEAR, last / 100 % 100, 1).plusDays(last % 100 - 1L);
    }

    private static <T> boolean anyOrAll(List<T> ranges, Predicate<T> contains) {
        return ranges.isEmpty() || ranges.stream().anyMatch(contains);
    }

    private static int lastYear(YearRange range) {
        return range.isOpenEnded() ? Integer.MAX_VALUE : Math.max(range.getStartYear(), range.getEndYear());
    }

    private static boolean inYears(YearRange range, int year) {
        return year >= range.getStartYear()
                && year <= lastYear(range)
                && (year - range.getStartYear()) % Math.max(1, range.getInterval()) == 0;
    }

    /** In a list such as {@code 2027 Jan 05,Jan 09}, a year holds until the next one. */
    private boolean inDates(LocalDate day) {
        int date = YEAR * day.getYear() + 100 * day.getMonthValue() + day.getDayOfMonth();
        int year = 0;
        for (DateRange range : dates) {
            if (!range.getStartDate().undefinedYear()) {
                year = range.getStartDate().getYear();
            }
            // A range without a year may have begun in the year before, as a winter does.
            int lastStart = year == 0 ? day.getYear() : year;
            for (int start = year == 0 ? lastStart - 1 : year; start <= lastStart; start++) {
                if (date >= first(range, start) && date <= last(range, start)) return true;
            }
        }
        return false;
    }

    private static int first(DateRange range, int year) {
        DateWithOffset start = range.getStartDate();
        return YEAR * year + 100 * (start.getMonth().ordinal() + 1) + (start.undefinedDay() ? 1 : start.getDay());
    }

    private static int last(DateRange range, int year) {
        DateWithOffset start = range.getStartDate();
        if (start.isOpenEnded()) return Integer.MAX_VALUE;
        DateWithOffset end = range.getEndDate() == null ? start : range.getEndDate();
        int month = (end.getMonth() == null ? start : end).getMonth().ordinal() + 1;
        int day = end.undefinedDay() ? 31 : end.getDay();
        if (end.getMonth() == null && day < start.getDay()) month = month % 12 + 1;
        int last = YEAR * (end.undefinedYear() ? year : end.getYear()) + 100 * month + day;
        return end.undefinedYear() && last < first(range, year) ? last + YEAR : last;
    }

    private static boolean inWeeks(WeekRange range, int week) {
        int first = range.getStartWeek();
        int last = range.getEndWeek() == WeekRange.UNDEFINED_WEEK ? first : range.getEndWeek();
        return inCycle(week, first, last) && (week - first) % Math.max(1, range.getInterval()) == 0;
    }

    private static boolean onWeekdays(WeekDayRange range, LocalDate day) {
        int first = range.getStartDay().ordinal();
        int last = range.getEndDay() == null ? first : range.getEndDay().ordinal();
        return inCycle(day.getDayOfWeek().getValue() - 1, first, last)
                && anyOrAll(orNone(range.getNths()), nth -> isNthOfMonth(nth, day));
    }

    /** {@code Sa[1]} is a month's first Saturday, and {@code Sa[-1]} its last. */
    private static boolean isNthOfMonth(Nth nth, LocalDate day) {
        int count = nth.getStartNth() > 0
                ? (day.getDayOfMonth() + 6) / 7
                : (day.getDayOfMonth() - day.lengthOfMonth()) / 7 - 1;
        return count >= nth.getStartNth() && count <= Math.max(nth.getStartNth(), nth.getEndNth());
    }

    private static boolean inCycle(int value, int first, int last) {
        return first <= last ? value >= first && value <= last : value >= first || value <= last;
    }
}
