import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

from playwright.sync_api import expect

import despre_kg


def test_typed_text_is_drawn_and_a_click_tells_why(visit, site):
    page = visit(site.url)
    page.get_by_label("Spanish text").fill("Tomo café con leche. Compré una olla de barro.")
    expect(page.locator("figcaption").last).to_contain_text("Compré una olla hecha de barro.")
    page.locator("svg .sense", has_text="de.4 material").click()
    detail = page.locator("#detail")
    expect(detail.locator(".summary")).to_contain_text("Modifies olla")
    expect(detail.locator(".frame").last).to_contain_text("hecho de")
    expect(detail.locator(".path").last).to_contain_text("barro")
    expect(detail.locator(".alternatives").last).to_contain_text("Compré")
    detail.get_by_text("Explanation").click()
    expect(detail.get_by_text("candidates:")).to_be_visible()

    page.locator("svg [role=button]").first.press("Enter")
    expect(detail.locator("h2")).to_have_text("con leche")
    detail.get_by_role("link", name="leche", exact=True).click()
    expect(page.locator("#results")).to_contain_text("dk:Food")


def test_senses_and_frames_can_be_browsed_and_searched(visit, site):
    page = visit(site.url + "/#browse")
    page.locator("#prepositions").get_by_text("de", exact=True).click()
    page.locator("#senses").get_by_text("de.4 material").click()
    expect(page.locator("#sense")).to_contain_text("hecho de")
    page.get_by_role("searchbox").fill("a traves de compound")
    expect(page.locator("#sense")).to_contain_text("a través de")
    page.locator("#sense .frame .example").first.click()
    expect(page.locator("#sentences")).to_contain_text("través")


def test_example_queries_run_with_other_values_and_errors_show(visit, site):
    page = visit(site.url + "/#sparql?example=hypernyms")
    expect(page.locator("#results")).to_contain_text("container")
    page.get_by_label("?word").fill("perro")
    page.get_by_role("button", name="Run").click()
    expect(page.locator("#results")).to_contain_text("dk:Animal")
    page.locator("#query").fill('SELECT ("<img src=x>" AS ?text) {}')
    page.locator("#query").press("Control+Enter")
    expect(page.locator("#results td")).to_have_text(["<img src=x>"])
    page.locator("#query").fill("CLEAR ALL")
    page.get_by_role("button", name="Run").click()
    expect(page.locator("#query-error")).to_contain_text("read-only")


def test_the_editor_completes_terms_and_results_can_be_downloaded(visit, site):
    page = visit(site.url + "/#sparql")
    expect(page.locator("#results")).to_contain_text("con.6")
    editor, offers = page.locator("#query"), page.get_by_role("option")
    editor.fill("SELECT ?id { dk:según.1 ")
    for typed, offered in ("sk", "skos:"), ("nota", "skos:notation"):
        editor.press_sequentially(typed)
        expect(offers.first.locator("code")).to_have_text(offered)
        editor.press("Tab")
    expect(offers).to_have_count(0)
    editor.press_sequentially(" ?id }")
    editor.press("Control+Enter")
    expect(page.locator("#results td")).to_have_text(["según.1"])
    with page.expect_download() as download:
        page.get_by_role("button", name="CSV").click()
    assert download.value.path().read_bytes().decode() == "\ufeffid\r\nsegún.1\r\n"


def test_the_named_site_can_query_from_a_browser(browser, serve, tmp_path):
    files = partial(SimpleHTTPRequestHandler, directory=tmp_path)
    with ThreadingHTTPServer(("127.0.0.1", 0), files) as other, browser.new_page() as page:
        threading.Thread(target=other.serve_forever, args=(0.01,), daemon=True).start()
        guest = f"http://localhost:{other.server_port}"
        page.goto(guest)
        ask = """url => fetch(url + "/sparql", {method: "POST", body: "ASK {}",
            headers: {"Content-Type": "application/sparql-query"}}).then(r => r.json(), String)"""
        with serve(allowed_origin=guest) as site:
            assert page.evaluate(ask, site.url)["boolean"] is True
        with serve() as site:
            assert "Failed to fetch" in page.evaluate(ask, site.url)
        other.shutdown()


def test_the_page_follows_each_save_by_itself(visit, edited_site, extension, rule, tmp_path):
    page = visit(edited_site.url + "/#analyze?text=Una olla de barro.")
    expect(page.locator("svg .sense")).to_contain_text("de.4 material")
    extension(rule, "mine.tmp").replace(tmp_path / "mine.ttl")
    expect(page.locator("svg .sense")).to_contain_text("de.5 content")
    expect(page.locator("#detail .frame")).to_contain_text("<i>rebosante</i> de")
    expect(page.locator("#detail .frame")).to_contain_text("mine.ttl")

    extension("my:broken dk:sense")
    expect(page.locator("#trouble")).to_contain_text("mine.ttl:6")
    page.get_by_role("link", name="SPARQL").click()
    page.locator("#examples").get_by_text("rules", exact=True).click()
    expect(page.locator("#results")).to_contain_text("mine#filled")

    extension("")
    expect(page.locator("#trouble")).to_be_hidden()
    expect(page.locator("#count")).to_contain_text("row")
    expect(page.locator("#results")).not_to_contain_text("mine#filled")


def test_the_page_speaks_the_browsers_language_until_the_user_chooses(visit, site):
    page = visit(site.url + "/#analyze?text=Una olla de barro.", locale="es-MX")
    expect(page.locator("#detail .summary")).to_contain_text("Modifica a olla")
    expect(page.locator("#detail .meaning")).to_contain_text("materia")
    expect(page.get_by_label("Texto en español")).to_have_value("Una olla de barro.")
    page.get_by_role("button", name="English").click()
    expect(page.get_by_role("link", name="Senses and frames")).to_be_visible()


def test_why_a_frame_failed_is_told_in_spanish(visit, site, extension):
    path = extension("my:filled a dk:Frame ; dk:sense dk:de.5 ; dk:passiveLemma 'none' .")
    explanation = (
        despre_kg.load(extend=path)("Una olla de barro.").prepositions[0].explain("filled")
    )
    translate = "async text => (await import('/page/reasons.js')).reasonText(text)"
    spanish = visit(site.url + "/#browse", locale="es").evaluate(translate, explanation)
    assert "pasivo (término): “barro” no es “none”; está en" in spanish
    assert 'añade `dk:passiveLemma "barro"@es` al marco' in spanish
