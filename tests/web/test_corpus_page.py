import csv
import io

from playwright.sync_api import expect


def test_a_corpus_is_filtered_drawn_and_downloaded(visit, corpus_site):
    page = visit(corpus_site.url)
    page.get_by_role("link", name="Corpus").click()
    lines = page.locator("#lines summary")
    expect(lines).to_have_count(6)
    page.locator("#chart a", has_text="de.4 material").click()
    expect(lines).to_have_count(2)
    page.get_by_label("country").select_option("ES")
    expect(lines).to_contain_text(["mesa"])
    expect(page.locator("#hit-count")).to_have_text("1 of 6 prepositions")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download CSV").click()
    (row,) = csv.DictReader(io.StringIO(download.value.path().read_text(encoding="utf-8-sig")))
    assert (row["left"], row["object"], row["country"]) == ("Hay una mesa", "madera", "ES")

    page.get_by_label("Least confidence").fill("much")
    expect(page.locator("#corpus-error")).to_contain_text("from 0 to 1")
    page.get_by_role("link", name="Clear").click()
    expect(lines).to_have_count(6)  # until then, the line of the last filter is still there
    page.locator("[name=object]").fill("Hermano")
    expect(lines).to_have_count(1)
    lines.click()
    expect(page.locator(".opened .sense.chosen")).to_contain_text("con.6 company")
    page.get_by_role("link", name="See why").click()
    expect(page.locator("#detail h2")).to_have_text("con hermano")


def test_raw_text_follows_the_ontology_in_sparql_too(visit, corpus_site, extension, rule):
    page = visit(corpus_site.url + "/#corpus?head=olla", locale="es")
    expect(page.locator("#lines .reading")).to_have_text("de.4 materia")
    extension(rule)
    expect(page.locator("#lines .reading")).to_have_text("de.5 contenido")
    page.goto(corpus_site.url + "/#sparql?example=senses-by-field")
    expect(page.locator("#results tr", has_text="de.5")).to_contain_text("MX")


def test_the_corpus_is_offered_only_once_it_will_not_be_drawn_again(visit, corpus_site):
    page = visit(corpus_site.url)
    link = page.get_by_role("link", name="Corpus")
    expect(link).to_be_visible()
    page.route("**/page/inventory*", lambda route: None)  # holds the request
    with page.expect_request("**/page/inventory*"):
        page.reload()
    assert not link.is_visible()
    page.unroute("**/page/inventory*")
    expect(link).to_be_visible()
