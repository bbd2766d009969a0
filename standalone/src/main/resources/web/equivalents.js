/** What the form holds, as a command and as a WPS request. */

/** @param {string} name */
const kebab = (name) => name.replace(/(?<=.)[A-Z]/g, '-$&').toLowerCase();

/** @param {string} word */
const quoted = (word) => (/^[\w./,:=+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/** @param {string} text */
const escaped = (text) => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/**
 * @param {Process} process
 * @param {Map<string, Given>} values
 */
export function command(process, values) {
  const { schema, description } = process.outputs.result;
  const extension = schema.oneOf?.[0].type === 'string' ? 'tif' : schema.oneOf || description.includes('CSV') ? 'csv' : 'json';
  const options = [...values].map(([name, given]) =>
    `--${kebab(name)} ${quoted('texts' in given ? given.texts.join(',') : 'file' in given ? given.file.name : given.published)}`);
  return ['plumbline', kebab(process.id.split(':')[1]), ...options, `--output result.${extension} --report report.html`].join(' ');
}

/**
 * @param {Process} process
 * @param {Map<string, Given>} values
 */
export function request(process, values) {
  const inputs = [...values].map(([name, given]) => `    <wps:Input><ows:Identifier>${name}</ows:Identifier>` + (
    'texts' in given ? `<wps:Data><wps:LiteralData>${escaped(given.texts.join(','))}</wps:LiteralData></wps:Data>`
      : 'file' in given ? `<wps:Data><wps:ComplexData encoding="base64">${escaped(given.file.name)} in base64</wps:ComplexData></wps:Data>`
        : `<wps:Reference xlink:href="/data/${escaped(encodeURI(given.published))}"/>`) + '</wps:Input>');
  return ['<wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"',
    '    xmlns:ows="http://www.opengis.net/ows/1.1" xmlns:xlink="http://www.w3.org/1999/xlink">',
    `  <ows:Identifier>${process.id}</ows:Identifier>`, '  <wps:DataInputs>', ...inputs, '  </wps:DataInputs>',
    '  <wps:ResponseForm><wps:RawDataOutput><ows:Identifier>result</ows:Identifier></wps:RawDataOutput></wps:ResponseForm>',
    '</wps:Execute>'].join('\n');
}
