from datetime import date, datetime

import pytest

from articles.readers import ReadError
from articles.readers.dates import parse_date
from articles.readers.errors import RowError
from tests.articles.samples import as_csv, read


@pytest.mark.parametrize(
    "written",
    [
        *("2024-03-05", "2024-03-05T23:30:00-08:00", "2024-03-05 00:10:00+09:00", "2024-03-05T10:00:00.5Z"),
        *("Tue, 05 Mar 2024 23:30:00 -0800", "5 Mar 2024 01:00 GMT", "Tue Mar  5 10:00:00 JST 2024"),
        *("2024/3/5", "2024.03.05", "2024/03/05 9:05", "20240305", "20240305T1000", " 2024-3-5 "),
        *("2024年3月5日", "2024年3月5日(火) 10時30分", "２０２４年３月５日", "２０２４／３／５"),
        *("令和6年3月5日", "令和６年３月５日", "R6.3.5"),
        *("March 5, 2024", "Mar. 5th, 2024", "Tuesday, 5 March 2024", "5-Mar-24"),
        *(45356, "45356.75", 1709640000, "1709640000000", datetime(2024, 3, 5, 23, 59), date(2024, 3, 5)),
    ],
)
def test_the_fifth_of_march(written):
    assert parse_date(written) == date(2024, 3, 5)


def test_other_eras():
    assert parse_date("令和元年5月1日") == date(2019, 5, 1)
    assert parse_date("平成31年4月30日") == date(2019, 4, 30)
    assert parse_date("昭和64年1月7日") == date(1989, 1, 7)


@pytest.mark.parametrize("written", [None, "", " ", "N/A", "null", "不明"])
def test_no_date(written):
    assert parse_date(written) is None


@pytest.mark.parametrize(
    "written", ["2024-02-30", "March 2024", "March 5", "2024", "soon", "0001-01-01", "9" * 40]
)
def test_nothing_is_made_up(written):
    with pytest.raises(RowError, match="is not a date"):
        parse_date(written)


def column(*dates, **options):
    records, refusals = read(
        "a.csv", as_csv([("date", "body"), *((day, "Text.") for day in dates)]).encode(), **options
    )
    return [str(record.date) for record in records] + [refusal.reason for refusal in refusals]


def test_one_late_row_decides_the_order_of_a_whole_column():
    assert column(*["03/04/2024"] * 500, "13/04/2024")[0] == "2024-04-03"
    assert column(*["03/04/2024"] * 500, "04/13/2024")[0] == "2024-03-04"


def test_a_stray_row_in_the_other_order_is_refused():
    assert column("13/04/2024", "14/04/2024", "04/15/2024")[1:] == [
        "2024-04-14",
        "“04/15/2024” is not a date.",
    ]


@pytest.mark.parametrize("dates", [["03/04/2024"], ["13/04/2024", "04/13/2024", "03/04/2024"], ["24/03/05"]])
def test_an_order_that_cannot_be_told_is_asked_for(dates):
    with pytest.raises(ReadError, match=f"Dates such as {dates[-1]} can be read in more than one way"):
        column(*dates)


def test_the_chosen_order_is_used():
    assert [column("04/03/05", date_order=order)[0] for order in ("dmy", "mdy", "ymd")] == [
        "2005-03-04",
        "2005-04-03",
        "2004-03-05",
    ]


def test_nothing_is_asked_when_every_order_agrees():
    assert column("04/04/2024") == ["2024-04-04"]
