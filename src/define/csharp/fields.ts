// A class's members as fields.

import { looseKey } from "../../convert/records/keys.ts";
import { type FieldDraft, nullable, type Warn } from "../draft.ts";
import { type Attributes, attributesAt, checksOf, descriptionIn } from "./attributes.ts";
import { type Constant, plainValueOf } from "./constants.ts";
import type { Declaration, Member } from "./declarations.ts";
import { type Context, fieldNameOf, JSON_NAMES } from "./members.ts";
import type { Attribute } from "./syntax.ts";
import { typeExpressionOf } from "./type-expressions.ts";

const XML_NAMES = { XmlElement: "elementname", XmlAttribute: "attributename", XmlArray: "elementname" };

const ZEROS: readonly [type: RegExp, zero: unknown][] = [
  [/^bool(?:ean)?$/i, false],
  [/^guid$/i, "00000000-0000-0000-0000-000000000000"],
  [/^DateTime$/, "0001-01-01T00:00:00"],
  [/^DateTimeOffset$/, "0001-01-01T00:00:00Z"],
  [/^TimeSpan$/, "PT0S"],
  [/^(?:s?byte|u?short|u?int\d*|u?long|float|single|double|decimal)$/i, 0],
];

export function fieldOf(owner: Declaration, member: Member, context: Context): FieldDraft | undefined {
  const { project, constants, warn } = context;
  const { place, scope } = member;
  const label = `${owner.name}.${member.name}`;
  const attributes = attributesAt(member, constants);
  if (attributes.has("JsonExtensionData", "XmlAnyElement", "XmlAnyAttribute")) {
    warn("left-out", place, `${label} gathers unknown keys, and is left out; set unknownFields to keep them`);
    return undefined;
  }
  warnOfConverter(label, member, attributes, warn);
  warnOfXmlForms(label, member, attributes, warn);

  const declared = typeExpressionOf(member.type, {
    project,
    owner,
    scope,
    isOblivious: !(member.isNullableEnabled ?? context.isNullableEnabled),
    onUnknown: (name) =>
      warn("unknown-type", place, `${name} in ${label} is any; add the file that declares it, if it has one`),
  });
  const isNeverNull = attributes.has("Required") || attributes.word("JsonProperty", "required") === "Always";
  const isRequired = isNeverNull || member.modifiers.includes("required") || attributes.has("JsonRequired");
  const given = isRequired ? undefined : defaultOf(label, member, declared, attributes, context);
  const isOptional = given === undefined && !isRequired && mayBeLeftOut(owner, member, attributes);
  const type = isNeverNull ? declared.replace(/\?$/, "") : isOptional ? nullable(declared) : declared;

  const checks = attributes.all.flatMap((attribute) => {
    const found = checksOf(attribute, type, attributes);
    if (found.includes(undefined))
      warn("unsupported", place, `[${attribute.name}] on ${label} cannot be written as a check, and is left out`);
    return found.filter((check) => check !== undefined);
  });
  const name = fieldNameOf(member, context);
  const others = [
    member.name,
    ...attributes.texts({ ...JSON_NAMES, ...XML_NAMES }),
    ...(attributes.has("XmlText") ? ["#text"] : []),
  ];
  const aliases = [...new Set(others)].filter((alias) => looseKey(alias) !== looseKey(name));
  return { name, place, type, default: given, aliases, description: descriptionIn(attributes), checks };
}

export function warnOfConverter(
  label: string,
  { place }: Pick<Member, "place">,
  { all }: Attributes,
  warn: Warn,
): void {
  const converter = all.find(({ name }) => name === "JsonConverter")?.arguments[0];
  if (converter?.kind === "typeof" && !/StringEnum|EnumString|EnumMember|^IsoDateTime/.test(converter.type.name))
    warn(
      "unsupported",
      place,
      `${label} is written by ${converter.type.name}, so its JSON may not be as it is defined here`,
    );
}

/** Whether some serializer leaves it out. */
function mayBeLeftOut(owner: Declaration, { isComputed }: Member, attributes: Attributes): boolean {
  const isOptIn = owner.attributes.some(optsIn) && !attributes.has("DataMember", "JsonProperty");
  return (
    isComputed || isOptIn || attributes.has("XmlIgnore", "IgnoreDataMember", "NonSerialized") || omitsZero(attributes)
  );
}

function optsIn({ name, arguments: given, named }: Attribute): boolean {
  const mode = named.get("memberserialization") ?? given[0];
  return name === "DataContract" || (name === "JsonObject" && mode?.kind === "name" && mode.name.endsWith("OptIn"));
}

function omitsZero(attributes: Attributes): boolean {
  return (
    attributes.word("JsonIgnore", "condition") === "WhenWritingDefault" ||
    attributes.word("DataMember", "emitdefaultvalue") === "false" ||
    (attributes.word("JsonProperty", "defaultvaluehandling")?.startsWith("Ignore") ?? false)
  );
}

function defaultOf(label: string, member: Member, type: string, attributes: Attributes, context: Context): unknown {
  const { project, warn } = context;
  const declaration = project.find(member.type.name === "?" ? member.type.arguments[0]! : member.type, member.scope);
  const expression = member.value ?? attributes.all.find(({ name }) => name === "DefaultValue")?.arguments.at(-1);
  if (!expression || expression.kind === "default") {
    if (!omitsZero(attributes) && !(expression && member.modifiers.includes("positional"))) return undefined;
    return declaration?.kind === "enum" && !type.endsWith("?") ? 0 : ZEROS.find(([form]) => form.test(type))?.[1];
  }
  const value = attributes.valueOf(expression);
  if (value === undefined)
    warn("unsupported", member.place, `${label} has no default, since its initializer is not a constant`);
  if (value === undefined || value === null) return undefined;
  if (declaration?.kind === "enum") return enumValueOf(declaration, value, context);
  if (!Array.isArray(value)) return plainValueOf(value);
  // A new record or scalar has what its constructor gives it.
  if (declaration || !/^bytes\??$|\[\]\??$|^(?!Tuple|ValueTuple|KeyValuePair)[\w.]+</.test(type)) return undefined;
  if (/^[\w.]*(?:Dictionary|SortedList)<.*>\??$/.test(type))
    return Object.fromEntries(value.map((pair) => [pair].flat().map(plainValueOf)));
  return value.length === 0 && type.startsWith("bytes") && !type.includes("[") ? "" : plainValueOf(value);
}

function enumValueOf(type: Declaration, value: Constant, { constants }: Context): unknown {
  return type.members.find((member) => constants.memberValue(type, member) === value)?.name ?? plainValueOf(value);
}

/** A field has one type for JSON and XML, so it cannot follow what changes that in XML alone. */
function warnOfXmlForms(label: string, { place }: Member, { all, valueOf: constantOf }: Attributes, warn: Warn): void {
  const xml = all.filter(({ name }) => name.startsWith("Xml"));
  if (xml.some(({ named }) => constantOf(named.get("datatype")) === "hexBinary"))
    warn(
      "unsupported",
      place,
      `${label} is hex in XML and base64 in JSON; to read XML, give it the option format: hex`,
    );
  if (xml.filter(({ name }) => name === "XmlElement").length > 1)
    warn("unsupported", place, `${label} has an XML name for each type of item, which is not read`);
}
