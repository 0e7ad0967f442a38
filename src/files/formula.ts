/** What a spreadsheet runs as a formula, in its plain and its full-width spelling. */
export const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;
