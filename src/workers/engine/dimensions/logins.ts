// Which paths take a name and a password. Only their names tell.

const NAME = String.raw`(?:\w{1,12}[-_])?(?:log[-_]?(?:in|on)|sign[-_]?in)(?:[-_]?(?:check|post|submit|action|form|user))?`;
const WHOLE =
  "xmlrpc|j_(?:spring_)?security_check|auth|authenticate|session|oauth2?/token|connect/token|auth/token|administrator(?:/index)?";
const LOGIN = new RegExp(
  String.raw`/(?:${NAME}|${WHOLE})(?:\.(?:php|aspx?|jsp|do|action|cgi|html?|json|owa))?/?(?:;|$)`,
  "i",
);
const LONGEST_PATH = 300;

export const isLoginPage = (path: string) => path.length <= LONGEST_PATH && LOGIN.test(path);
