import { expect, test } from "vitest";
import { maskerFor } from "../../src/ui/export/masking";

const mask = (text, known = {}) => maskerFor({ addresses: [], users: [], ...known }, (value) => [value])(text);

test.each([
  ["192.0.2.1 and http://192.0.2.1:80/ip/198.51.100.7", "address-1 and http://address-1:80/ip/address-2"],
  ["[2001:db8::1]:443 ::ffff:192.0.2.1 2001:db8:0:1:2:3:4:5 fe80::", "[address-1]:443 address-2 address-3 address-4"],
  ['client:10.1.* -user:"a b",c path:/a', "client:masked -user:masked path:/a"],
  ["subnet:203.0.* wget%20198.51.100.7 203.0.113.0/24", "subnet:masked wget%20address-1 address-2/24"],
  ["14:10:00 Chrome/141.0.0.0 1.5 s", "14:10:00 Chrome/141.0.0.0 1.5 s"],
])("%s", (text, masked) => expect(mask(text)).toBe(masked));

test("known names are masked as whole words, in any letter case", () => {
  const known = { addresses: ["pc.example.com"], users: ["CORP\\ann (x)", "al"] };
  expect(mask("corp\\ann (x) PC.example.com /home/al/all", known)).toBe("user-1 address-2 /home/user-3/all");
});
