// The calendar and the reader of zone files.
#include <gtest/gtest.h>

#include "runtime/calendar/civil.h"
#include "runtime/calendar/zone.h"

namespace kiln::calendar {
namespace {

std::int64_t time_of(Date date, int hour, int minute = 0) {
  return days_from_civil(date) * seconds_per_day + hour * 3600 + minute * 60;
}

// A zone file with one type, no transitions and the given footer.
std::string zone_file(const std::string& rule) {
  std::string block = "TZif2" + std::string(39, '\0');
  block[39] = 1;
  block[43] = 4;
  block += std::string(6, '\0') + "LMT" + '\0';
  return block + block + "\n" + rule + "\n";
}

Zone zone_with_rule(const std::string& rule) {
  return parse_tzif(zone_file(rule)).value_or(fixed_zone("", 0));
}

TEST(Calendar, DaysAndDatesRoundTrip) {
  EXPECT_EQ(days_from_civil({2000, 3, 1}), 11'017);
  for (const std::int64_t first :
       {-365'000'000'000'000'000, -365'000'000'000, -days_per_cycle / 2, 365'000'000'000'000'000}) {
    for (std::int64_t day = first; day <= first + days_per_cycle; ++day) {
      const Date date = civil_from_days(day);
      ASSERT_LE(date.day, days_in_month(date.year, date.month));
      ASSERT_EQ(days_from_civil(date), day);
    }
  }
}

TEST(Zone, FollowsTheFooterRuleForEver) {
  const Zone zone = zone_with_rule("CET-1CEST,M3.5.0,M10.5.0/3");
  const Period summer = period_at(zone, time_of({2024, 7, 1}, 0));
  EXPECT_EQ(summer.abbreviation, "CEST");
  EXPECT_EQ(summer.start, time_of({2024, 3, 31}, 1));
  EXPECT_EQ(summer.end, time_of({2024, 10, 27}, 1));
  EXPECT_EQ(period_at(zone, time_of({999'999'999, 7, 1}, 0)).offset, 7200);
}

TEST(Zone, ReadsEveryFormOfFooter) {
  const auto offset_at = [](const std::string& rule, Date date, int hour) {
    return period_at(zone_with_rule(rule), time_of(date, hour)).offset;
  };
  EXPECT_EQ(offset_at("<+0530>-5:30", {2024, 7, 1}, 0), 19'800);
  // Daylight saving all year, and in winter.
  for (const int hour : {4, 5}) EXPECT_EQ(offset_at("EST5EDT,0/0,J365/25", {2024, 1, 1}, hour), -4 * 3600);
  EXPECT_EQ(offset_at("IST-1GMT0,M10.5.0,M3.5.0/1", {2024, 1, 1}, 0), 0);
  // A change at a negative hour.
  EXPECT_EQ(offset_at("<-02>2<-01>,M3.5.0/-1,M10.5.0/0", {2024, 3, 31}, 0), -7200);
  EXPECT_EQ(offset_at("<-02>2<-01>,M3.5.0/-1,M10.5.0/0", {2024, 3, 31}, 1), -3600);
}

TEST(Zone, CountsSkippedAndRepeatedTimes) {
  const Zone zone = zone_with_rule("CET-1CEST,M3.5.0,M10.5.0/3");
  EXPECT_EQ(candidates_for(zone, time_of({2024, 3, 31}, 2, 30)).count, 0);
  EXPECT_EQ(candidates_for(zone, time_of({2024, 3, 31}, 3)).count, 1);
  const Candidates repeated = candidates_for(zone, time_of({2024, 10, 27}, 2, 30));
  EXPECT_EQ(repeated.count, 2);
  EXPECT_EQ(repeated.offset_before, 7200);
  EXPECT_EQ(repeated.offset_after, 3600);
}

TEST(Zone, RejectsDamagedFiles) {
  const std::string file = zone_file("");
  for (std::size_t size = 0; size < file.size() - 2; ++size) EXPECT_FALSE(parse_tzif(file.substr(0, size)));
  EXPECT_FALSE(zone_with_rule("CET-1CEST,M13.5.0,M10.5.0").rule);
}

TEST(Zone, NamesStayInsideTheirFolder) {
  EXPECT_TRUE(load_zone("Europe/Paris"));
  EXPECT_FALSE(load_zone("../zoneinfo/Europe/Paris"));
  EXPECT_FALSE(load_zone("/usr/share/zoneinfo/Europe/Paris"));
  EXPECT_FALSE(load_zone("Europe"));
}

}  // namespace
}  // namespace kiln::calendar
