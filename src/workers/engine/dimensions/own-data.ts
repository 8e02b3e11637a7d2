/** Goes up whenever the user's own databases of addresses change, which ends all that was derived from addresses. */
export const ownData = { version: 0 };
