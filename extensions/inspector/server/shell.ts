// Fixed markup. The page's modules build the rest.

export const SHELL = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>EventHub inspector</title>
<script type="module" src="/page/main.js"></script>
<body><noscript>The inspector needs JavaScript.</noscript></body>
</html>
`;
