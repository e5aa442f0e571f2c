# Takes the README's screenshot of the budget page. It needs Chromium, as the browser tests do.
source("tests/testthat/helper-browser.R")
Sys.setenv(NOT_CRAN = "true")

# The red, green and blue of each pixel, row by row. The browser decodes its own PNG.
page_pixels <- function(width, height, scale) {
  server <- local_app(function() lifeyears::budget_app())
  page <- open_page(local_browser(), server$url, width, height)
  page_devtools(page, "Emulation.setScrollbarsHidden", hidden = TRUE)
  page_wait_text(page, "#headline", "funded")
  clip <- list(x = 0, y = 0, width = width, height = height, scale = scale)
  pixels <- page_js(page, "
    const image = Object.assign(new Image(), { src: 'data:image/png;base64,' + arguments[0] });
    return image.decode().then(() => {
      const pen = new OffscreenCanvas(image.width, image.height).getContext('2d');
      pen.drawImage(image, 0, 0);
      return pen.getImageData(0, 0, image.width, image.height).data.join(' ');
    });", page_devtools(page, "Page.captureScreenshot", clip = clip)$data)
  matrix(scan(text = pixels, quiet = TRUE), ncol = 4, byrow = TRUE)[, 1:3]
}

# With under 256 colours R writes a PNG with a palette, at a third of the size.
few_colours <- function(pixels) {
  colours <- grDevices::rgb(pixels, maxColorValue = 255)
  counts <- sort(table(colours), decreasing = TRUE)
  rgb <- grDevices::col2rgb(names(counts))
  kept <- utils::head(which(!duplicated(t(rgb %/% 8))), 200)
  nearest <- apply(rgb, 2, function(colour) kept[which.min(colSums((rgb[, kept] - colour)^2))])
  names(counts)[nearest][match(colours, names(counts))]
}

colours <- few_colours(page_pixels(1200, 1000, scale = 0.75))
grDevices::png("man/figures/budget-page.png", 900, 750)
grid::grid.raster(matrix(colours, ncol = 900, byrow = TRUE), interpolate = FALSE)
invisible(grDevices::dev.off())
