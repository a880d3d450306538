from playwright.sync_api import expect


def test_the_detail_says_why_a_frame_did_not_match(visit, edited_site, extension):
    page = visit(edited_site.url + "/#analyze?text=Corta el queso en cubos.")
    expect(page.locator("#detail h2")).to_contain_text("cubos")
    extension("my:cut_into a dk:Frame ; dk:sense dk:en.x5 ; dk:passive dk:Shape .")
    miss = page.locator("#detail .miss")
    expect(miss).to_contain_text("cut_into did not match")
    expect(miss.locator(".mend code")).to_have_text('dk:Shape skos:altLabel "cubo"@es')
